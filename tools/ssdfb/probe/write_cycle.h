#pragma once

#include "base/time.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// The write cycle of all that is not a test of speed.
constexpr std::chrono::nanoseconds cautiousCycle{4000};

/// That, or the config's if it is longer.
std::chrono::nanoseconds cautiousCycleFor(const ssd::Settings &settings);

/// A long write of words that differ each time.
class BurstTest
{
public:
    struct Duration {
        std::chrono::nanoseconds time;
        std::size_t words;
    };

    virtual ~BurstTest() = default;

    /// `cycle` is as write_cycle, or 0 for the chip's shortest.
    virtual Duration write(std::chrono::nanoseconds cycle) = 0;
    /// Whether RAM holds the last burst.
    virtual bool readsBack() = 0;
};

/// Finds the shortest clean cycle from `shortest` up, and holds the config's against it.
void checkWriteCycle(BurstTest &test, ssd::Picoseconds shortest, const ssd::Settings &settings,
                     ProbeReport &report);

/// Words that swing nearly every line at once, and differ for each seed.
std::vector<Word> togglingWords(int count, int lines, unsigned seed);

} // namespace ssdfb::diagnosis
