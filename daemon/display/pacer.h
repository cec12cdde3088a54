#pragma once

#include <algorithm>

#include "display/gud.h"
#include "steady_time.h"

namespace ssdfb::display
{

/// Says how long the kernel waits after a frame. There is no vblank, so that wait paces clients.
class Pacer final
{
public:
    void frameEnded(Time now)
    {
        earliest_ = std::max(earliest_ + period, now);
        latest_ = now + patience;
    }

    void waitEnded() { latest_ = earliest_; }

    Time due(bool frameTaken) const { return frameTaken ? earliest_ : latest_; }

private:
    static constexpr Duration period = Duration(std::chrono::seconds(1)) / refreshRate;
    /// The kernel gives up after 3 s. One flush may wait for two frames, and then for our restart.
    static constexpr Duration patience = std::chrono::seconds(1);

    Time earliest_;
    Time latest_;
};

} // namespace ssdfb::display
