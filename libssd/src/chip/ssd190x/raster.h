// The signals to the glass (section 10.4).
#pragma once

#include "chip/lcd_timing.h"
#include "chip/ssd190x/cached_io.h"

namespace ssd::ssd190x
{

/// A line or a frame as the chip counts it (Figure 10-12).
struct Sweep {
    int total = 0;
    int start = 0;
    int period = 0;
    int pulseStart = 0;
    int pulseWidth = 0;
};

struct Raster {
    Sweep horizontal;
    Sweep vertical;

    /// The porches that the glass really gets.
    LcdTiming timing() const;
    Picoseconds lineTime(Frequency pclk) const { return periods(horizontal.total, pclk); }
    Picoseconds scanTime(Frequency pclk) const { return lineTime(pclk) * vertical.total; }
};

/// The settings' timing, with blanks lengthened and pulses shortened as far as the chip needs.
Raster rasterOf(const Settings &resolved);

/// Checks the glass's type, size and data width.
void resolveGlassKind(PanelSettings &panel, Problems &problems);
/// Fills in what the datasheets know of the timing of HR-TFT and STN glass.
void suggestTiming(Settings &settings);
void checkRaster(const Settings &settings, Problems &problems);

void programRaster(CachedIo &io, const Settings &resolved);

} // namespace ssd::ssd190x
