#pragma once

#include <algorithm>

#include "steady_time.h"

namespace ssdfb
{

/// How much one part of a program may log: a burst of lines, and then one a minute.
class LogRateLimit
{
public:
    bool allowsLine(Time now) const { return refilledAt_ <= now + (burst - 1) * interval; }
    void countLine(Time now) { refilledAt_ = std::max(refilledAt_, now) + interval; }

private:
    static constexpr int burst = 20;
    static constexpr std::chrono::minutes interval{1};

    Time refilledAt_ = Time::min(); ///< when a whole burst is allowed again
};

} // namespace ssdfb
