#pragma once

#include "port/clock.h"
#include "port/port.h"

namespace ssd
{

/// Moves pins with system calls: slow, but it works on any board. A tick is a nanosecond.
class GpiodPort final : public Port
{
public:
    GpiodPort(ClaimedLines claim, Clock &clock) : Port(std::move(claim)), clock_(clock) {}

    Picoseconds tickTime() const override { return 1ns; }
    Ticks ticks(Picoseconds time) const override;
    Picoseconds wordOverhead() const override { return 10us; }
    void play(std::span<const Step> steps) override;
    void strobe(std::span<const Word> words, const Strobe &strobe) override;
    Pins read(Pins wanted) override { return lines_.read(wanted); }

private:
    Clock &clock_;
    Pins doubtful_ = 0; ///< the pins of a write that failed half way
};

} // namespace ssd
