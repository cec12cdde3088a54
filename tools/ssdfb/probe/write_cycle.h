#pragma once

#include <functional>

#include "base/time.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// The write cycle of all that is not a test of speed.
constexpr std::chrono::nanoseconds cautiousCycle{4000};

/// That, or the config's if it is longer.
std::chrono::nanoseconds cautiousCycleFor(const ssd::Settings &settings);

/// Writes at a write_cycle, which is 0 for the chip's own, and tells whether all read back.
using CycleTrial = std::function<bool(std::chrono::nanoseconds)>;

/// Finds the shortest clean cycle from `shortest` up, and holds the config's against it.
void checkWriteCycle(const CycleTrial &isClean, ssd::Picoseconds shortest,
                     std::optional<std::chrono::nanoseconds> configured, ProbeReport &report);

/// Words that swing nearly every line at once, and differ for each seed.
std::vector<Word> togglingWords(int count, int lines, unsigned seed);

} // namespace ssdfb::diagnosis
