#include "sim/core_clock.h"

#include <algorithm>

namespace ssd::sim
{

Picoseconds CoreClock::work(Picoseconds now, Picoseconds time, double slowdown)
{
    load_ = std::max(load_ - (now - restingSince_), Picoseconds{});
    high_ = high_ && load_ > 0s;
    if (!high_)
        time = std::chrono::round<Picoseconds>(time * slowdown);
    load_ = std::min(load_ + time, fallTime);
    if (!high_ && load_ >= riseTime) {
        high_ = true;
        load_ = fallTime;
    }
    restingSince_ = now + time;
    return time;
}

} // namespace ssd::sim
