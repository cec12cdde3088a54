#include "probe/write_cycle.h"

#include <algorithm>
#include <random>

#include "base/text.h"

namespace ssdfb::diagnosis
{

std::chrono::nanoseconds cautiousCycleFor(const ssd::Settings &settings)
{
    return std::max(settings.bus.writeCycle.value_or(cautiousCycle), cautiousCycle);
}

void checkWriteCycle(const CycleTrial &isClean, ssd::Picoseconds shortest,
                     std::optional<std::chrono::nanoseconds> configured, ProbeReport &report)
{
    using namespace std::chrono_literals;
    if (isClean(0ns))
        return report.add(Verdict::Passed, "the chip's shortest write cycle reads back clean{}",
                          configured ? "; write_cycle can be left out of [bus]" : "");

    constexpr std::array rungs{40ns,  50ns,  60ns,  80ns,  100ns,  120ns,  150ns,  200ns,  250ns,
                               300ns, 400ns, 600ns, 800ns, 1000ns, 1500ns, 2000ns, 3000ns, 4000ns};
    const auto *clean = std::ranges::find_if(
        rungs, [&](std::chrono::nanoseconds cycle) { return cycle > shortest && isClean(cycle); });
    if (clean == rungs.end())
        return report.add(Verdict::Faulty,
                          "long writes lose words at every cycle up to {}: shorten the wires, and "
                          "run a ground wire beside the write strobe",
                          ssd::inWords(rungs.back()));

    // A short test misses rare errors, so the advice leaves some room.
    const std::chrono::nanoseconds advised = *clean * 3 / 2;
    if (configured && (configured >= *clean || isClean(*configured)))
        report.add(Verdict::Passed,
                   "the shortest clean write cycle is {}, and the config's {} is long enough",
                   ssd::inWords(*clean), ssd::inWords(*configured));
    else
        report.add(Verdict::Faulty,
                   "the wires lose words; the shortest clean write cycle is {}. Put write_cycle = "
                   "{} ns in [bus], or shorten the wires",
                   ssd::inWords(*clean), advised.count());
}

std::vector<Word> togglingWords(int count, int lines, unsigned seed)
{
    std::minstd_rand random(seed + 1);
    std::vector<Word> words(count);
    bool high = false;
    for (Word &word : words) {
        high ^= random() % 8 != 0;
        word = high ? lowBits(lines) & ~(Word{1} << random() % lines) : 0;
    }
    return words;
}

} // namespace ssdfb::diagnosis
