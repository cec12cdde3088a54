#pragma once

#include "base/time.h"

namespace ssd::sim
{

/// A Pi's core clock, which paces its GPIO stores. It is low at first, and follows the load.
class CoreClock
{
public:
    /// The clock rises once work has outweighed rest by this much.
    static constexpr Picoseconds riseTime = 20ms;
    /// It falls once rest has outweighed work by this much.
    static constexpr Picoseconds fallTime = 100ms;

    /// How long work that starts `now` lasts, if it takes `time` at the full clock. All the time
    /// since the last work was rest.
    Picoseconds work(Picoseconds now, Picoseconds time, double slowdown);

private:
    bool high_ = false;
    Picoseconds load_{};
    Picoseconds restingSince_{};
};

} // namespace ssd::sim
