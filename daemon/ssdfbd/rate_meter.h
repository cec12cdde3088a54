#pragma once

#include <array>

#include "steady_time.h"

namespace ssdfb
{

struct Rates {
    double framesPerSecond = 0;
    double busLoad = 0; ///< from 0 to 1
    Duration delay{};   ///< from a frame's arrival to the end of its update
};

/// Measures the last two seconds' updates. It needs no timer, so it wakes nobody.
class RateMeter
{
public:
    struct Sample {
        Time arrived;
        Time started;
        Time ended;
    };

    void record(const Sample &update) { updates_[count_++ % updates_.size()] = update; }
    /// The delay of a still picture is that of its last update.
    Rates read(Time now) const;

private:
    std::array<Sample, 256> updates_{};
    std::size_t count_ = 0;
};

} // namespace ssdfb
