#pragma once

#include <span>

#include "base/time.h"
#include "port/claimed_lines.h"

namespace ssd
{

/// A time in the unit that a port paces by. Port::ticks() makes one, outside the loops.
using Ticks = int;

/// The outputs take these levels, in no certain order, and then keep them for a time.
struct Step {
    Pins levels = 0;
    Ticks hold = 0;
};

/// A pulse of one pin, at whose end the data lines are read.
struct Strobe {
    Pins clock = 0;
    bool activeHigh = false;
    Ticks active = 0;
    Ticks setup = 0; ///< from the last change of data to the end of the pulse
    Ticks idle = 0;
};

/// Moves pins, and knows nothing of what they mean.
class Port
{
public:
    explicit Port(ClaimedLines claim) : lines_(std::move(claim)), levels_(lines_.restingLevels()) {}
    virtual ~Port() = default;

    const PinMap &pins() const { return lines_.pins(); }
    Pins restingLevels() const { return lines_.restingLevels(); }
    /// What the outputs were last set to.
    Pins levels() const { return levels_; }

    virtual Picoseconds tickTime() const = 0;
    /// The ticks that last at least `time`.
    virtual Ticks ticks(Picoseconds time) const = 0;

    /// What to add to a chip's least times, unless the datasheet's limit is asked for.
    virtual Picoseconds margin() const { return {}; }

    /// Roughly what a word takes beyond its ticks.
    virtual Picoseconds wordOverhead() const { return {}; }

    virtual void play(std::span<const Step> steps) = 0;
    /// Puts each word on the data lines with one pulse of the clock, which must be idle.
    virtual void strobe(std::span<const Word> words, const Strobe &strobe) = 0;
    virtual Pins read(Pins wanted) = 0;
    /// Returns once all that was written has reached the pins.
    virtual void settle() {}

    void set(Pins pins, bool high, Ticks hold = 0)
    {
        const Step step{high ? levels_ | pins : levels_ & ~pins, hold};
        play({&step, 1});
    }

    // Through the kernel on every port: direction registers are shared with others' pins.
    void releaseData() { lines_.releaseData(); }
    void driveData() { lines_.driveData(levels_); }

protected:
    ClaimedLines lines_;
    Pins levels_;
};

} // namespace ssd
