#include "probe/write_cycle.h"

#include <algorithm>
#include <random>

#include "base/text.h"

namespace ssdfb::diagnosis
{
namespace
{

using namespace std::chrono_literals;

/// A Pi's stores are up to 2.5 times as fast under load as at rest, so a trial at rest would pass
/// a cycle that fails in use. The governor looks at the load every 100 ms.
void raiseCoreClock(BurstTest &test, std::chrono::nanoseconds cautious)
{
    for (std::chrono::nanoseconds busy{}; busy < 250ms;)
        busy += test.write(std::max<std::chrono::nanoseconds>(cautious, 40us)).time;
}

/// The cycle that was measured, if four bursts arrive whole. One more may be damaged, since wires
/// lose the odd word at any speed.
std::optional<ssd::Picoseconds> tryCycle(BurstTest &test, std::chrono::nanoseconds cycle,
                                         ProbeReport &report)
{
    ssd::Picoseconds measured = ssd::Picoseconds::max();
    int damaged = 0;
    int misread = 0;
    for (int whole = 0; whole < 4;) {
        // The scheduler can only lengthen a burst, so the quickest one counts.
        const auto [time, words] = test.write(cycle);
        measured = std::min(measured, ssd::Picoseconds(time) / static_cast<int>(words));
        if (test.readsBack()) {
            ++whole;
        } else if (test.readsBack()) {
            ++whole;
            ++misread;
        } else if (++damaged > 1) {
            return {};
        }
    }
    report.countTransientErrors(damaged + misread);
    return measured;
}

} // namespace

std::chrono::nanoseconds cautiousCycleFor(const ssd::Settings &settings)
{
    return std::max(settings.bus.writeCycle.value_or(cautiousCycle), cautiousCycle);
}

void checkWriteCycle(BurstTest &test, ssd::Picoseconds shortest, const ssd::Settings &settings,
                     ProbeReport &report)
{
    raiseCoreClock(test, cautiousCycleFor(settings));
    if (const auto measured = tryCycle(test, 0ns, report))
        return report.add(Verdict::Passed,
                          "writes read back clean at a measured cycle of {}, the shortest that "
                          "chip and host allow",
                          ssd::inWords(*measured));

    constexpr std::array cycles{40ns,  50ns,  60ns,  80ns,  100ns,  120ns,  150ns,  200ns,  250ns,
                                300ns, 400ns, 600ns, 800ns, 1000ns, 1500ns, 2000ns, 3000ns, 4000ns};
    std::optional<ssd::Picoseconds> measured;
    const auto *clean = std::ranges::find_if(cycles, [&](std::chrono::nanoseconds cycle) {
        return cycle > shortest && (measured = tryCycle(test, cycle, report));
    });
    if (!measured)
        return report.add(Verdict::Faulty,
                          "long writes lose words at every cycle up to {}: shorten the wires, and "
                          "run a ground wire beside the write strobe",
                          ssd::inWords(cycles.back()));

    const std::string found =
        fmt::format("the shortest clean write cycle, as measured, is {}", ssd::inWords(*measured));
    const auto configured = settings.bus.writeCycle;
    if (!configured && !settings.bus.fastest)
        report.add(Verdict::Passed,
                   "{}. write_cycle = auto adapts to that; shorter wires would be faster", found);
    else if (configured && (configured >= *clean || tryCycle(test, *configured, report)))
        report.add(Verdict::Passed, "{}, and the config's {} is long enough", found,
                   ssd::inWords(*configured));
    else // A short test misses rare errors, so the advice leaves some room.
        report.add(Verdict::Faulty,
                   "the wires lose words; {}. Put write_cycle = auto or write_cycle = {} ns in "
                   "[bus], or shorten the wires",
                   found, clean->count() * 3 / 2);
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
