#pragma once

#include "sim/module.h"
#include "sim/outputs.h"
#include "sim/ssd190x/registers.h"

namespace ssd::sim::ssd190x
{

/// Table 7-6.
enum class PanelKind { Stn, Tft, HrTft, Reserved };

/// One axis of Figure 10-12, in pixels or in lines.
struct Axis {
    int total = 0;
    int start = 0;
    int period = 0;
    int pulseStart = 0;
    int pulseWidth = 0;
    bool pulseActiveHigh = false;

    /// From the start of the pulse to the first pixel or line.
    int lead() const { return ((start - pulseStart) % total + total) % total; }
    SyncTiming syncTiming() const;
    bool operator==(const Axis &) const = default;
};

/// The clocks and the signals to the glass that the registers ask for. BCLK is CLKI.
struct Mode {
    Mode(const Registers &registers, Frequency clock);

    Size size() const { return {horizontal.period, vertical.period}; }
    double memoryHertz() const { return static_cast<double>(clki.hertz) / memoryDivider; }
    double pixelHertz() const;
    /// Whether these signals make a picture on the module's glass.
    bool suits(const Module &module) const;
    bool operator==(const Mode &) const = default;

    Frequency clki;
    int memoryDivider;
    int pixelDivider; ///< from CLKI; 0 if the source is AUXCLK, which is tied low
    PanelKind kind;
    bool color;
    bool colorStn;
    int dataWidth; ///< 0 if reserved
    Axis horizontal;
    Axis vertical;
};

/// Bits per pixel, or 0 if reserved (Table 7-8).
int depthOf(const Registers &registers);

} // namespace ssd::sim::ssd190x
