#pragma once

#include "sim/context.h"
#include "sim/lines.h"
#include "sim/xpt2046_plate.h"

namespace ssd::sim
{

/// The XPT2046 touch controller at its pins, after its datasheet of May 2007.
class Xpt2046
{
public:
    Xpt2046(const Wiring &wiring, SimContext &context);

    /// Takes the host's levels as they arrive at the module.
    void change(LineState host)
    {
        if ((host.levels & host_.levels & cs_) == 0) [[unlikely]]
            follow(host);
        host_ = host;
    }
    /// What it drives: DOUT while it is selected, and PENIRQ#.
    LineState answer(Lines sampled);

    TouchPlate &plate() { return plate_; }
    void press(const TouchPlate::Stroke &stroke);
    /// Makes it an ADS7843, which cannot measure Z1 and Z2.
    void removePressureChannels() { measuresPressure_ = false; }

    /// Called when PENIRQ# may have fallen.
    std::function<void()> onPenIrq;
    /// Called with each control byte and the result that it gives.
    std::function<void(int control, int result)> onConversion;

private:
    void follow(LineState host);
    void select(bool selected);
    void clockRises(LineState host);
    void clockFalls();
    void beginConversion();
    int convert();
    bool penIrqLow() const;
    void require(std::string_view rule, Picoseconds then, Picoseconds time, std::string_view what);

    SimContext &context_;
    const Lines cs_;
    const Lines clock_;
    const Lines din_;
    const Lines dout_;
    const Lines penIrq_;
    TouchPlate plate_;
    bool measuresPressure_ = true;

    LineState host_;
    int incoming_ = 0;           ///< the control byte so far, from its start bit
    int control_ = 1;            ///< the last whole one; PENIRQ# is off until one clears PD0
    std::uint32_t outgoing_ = 0; ///< the result, shifted so that bit 12 is on DOUT
    int clocksLeft_ = 0;         ///< falling edges until the last bit of the result is out
    double held_ = 0;            ///< on the sampling capacitor
    int lastChannel_ = -1;

    Picoseconds selected_ = longAgo;
    Picoseconds rose_ = longAgo;
    Picoseconds fell_ = longAgo;
    Picoseconds dinChanged_ = longAgo;
    Picoseconds acquiring_ = longAgo;
    Picoseconds converting_ = longAgo;
};

} // namespace ssd::sim
