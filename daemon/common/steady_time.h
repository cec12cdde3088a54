#pragma once

#include <chrono>
#include <functional>

namespace ssdfb
{

using Time = std::chrono::steady_clock::time_point;
using Duration = Time::duration;

inline constexpr Time never = Time::max();

/// The daemon's policies are told the time, so that they run as well in virtual time.
using TimeSource = std::function<Time()>;

inline Time realTime()
{
    return std::chrono::steady_clock::now();
}

} // namespace ssdfb
