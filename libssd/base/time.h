#pragma once

#include <chrono>
#include <cstdint>

#include <ssd/types.h>

namespace ssd
{

using namespace std::chrono_literals;

/// Fine enough for a store of 3.8 ns, and good for 106 days.
using Picoseconds = std::chrono::duration<std::int64_t, std::pico>;

/// The length of `count` periods of a clock, rounded up.
constexpr Picoseconds periods(std::int64_t count, Frequency clock)
{
    return Picoseconds((count * std::pico::den + clock.hertz - 1) / clock.hertz);
}

} // namespace ssd
