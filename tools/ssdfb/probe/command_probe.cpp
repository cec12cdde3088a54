#include "probe/command_probe.h"

#include <utility>

#include "internal/chip_facts.h"
#include "probe/data_lines.h"
#include "probe/write_cycle.h"

namespace ssdfb::diagnosis
{
namespace
{

using namespace std::chrono_literals;

std::unique_ptr<ProbeTarget> targetOn(RemappedBus &remapped, const ssd::Settings &settings)
{
    return settings.panel.chip == ssd::Chip::Ssd1289 ? ssd1289Target(remapped)
                                                     : ssd196xTarget(remapped, settings);
}

/// Only pixels go at the pace under test: a command that is garbled could do harm.
bool pixelsSurvive(ProbeTarget &chip, RemappedBus &remapped, const ssd::RawTiming &quick,
                   const ssd::RawTiming &slow, unsigned seed)
{
    const ReadbackTest test = chip.traits().tests.front();
    const std::vector<Word> words =
        togglingWords(test.written.wordsFor(maxTestPixels), remapped.width(), seed);
    chip.beginWrite(test.written);
    remapped.raw().setTiming(quick);
    remapped.write(ssd::Dc::Data, words);
    remapped.raw().setTiming(slow);

    std::vector<Word> answer = chip.readPixels(test.read, maxTestPixels);
    std::ranges::transform(answer, test.keptBits(maxTestPixels), answer.begin(), std::bit_and());
    return answer == test.answerTo(words, maxTestPixels);
}

void checkBus(ssd::RawModule &module, Word undriven, ProbeReport &report)
{
    using enum ssd::RawTiming::ChipClock;
    const ssd::Settings &settings = module.settings();
    const auto bus = module.openCommandBus();
    RemappedBus remapped(*bus, *settings.bus.width);
    const auto chip = targetOn(remapped, settings);
    const ssd::RawTiming slow{Unknown, cautiousCycleFor(settings)};
    bus->setTiming(slow);

    checkDataLines(*chip, remapped, undriven, report);
    if (!report.faulty() && chip->startClock(report)) {
        unsigned seed = 0;
        const auto isClean = [&](std::chrono::nanoseconds cycle) {
            for (int pass = 0; pass < 4; ++pass)
                if (!pixelsSurvive(*chip, remapped, {Running, cycle}, slow, seed++))
                    return false;
            return true;
        };
        checkWriteCycle(isClean, ssd::shortestWriteCycle(settings), settings.bus.writeCycle,
                        report);
    }
    bus->flush();
    bus->pulseReset();
}

/// The time between rises of TE. A host that sleeps too long misses some, so it is the median.
std::optional<std::chrono::nanoseconds> tePeriod(ssd::RawBus &bus)
{
    constexpr std::size_t wanted = 5;
    std::vector<std::chrono::nanoseconds> gaps;
    std::optional<std::chrono::nanoseconds> rose;
    bool level = true;
    for (const auto end = bus.now() + 500ms; gaps.size() < wanted; bus.wait(20us)) {
        if (bus.now() > end)
            return {};
        const bool wasHigh = std::exchange(level, bus.level(ssd::Signal::Te));
        if (level && !wasHigh)
            if (const auto before = std::exchange(rose, bus.now()))
                gaps.push_back(*rose - *before);
    }
    std::ranges::sort(gaps);
    return gaps[wanted / 2];
}

void checkTe(ssd::RawCommandBus &bus, const ssd::Settings &settings, ProbeReport &report)
{
    RemappedBus remapped(bus, *settings.bus.width);
    targetOn(remapped, settings)->enableTe();

    const std::string te = report.wire(ssd::Signal::Te);
    const auto period = tePeriod(bus);
    if (!period)
        report.add(Verdict::Faulty,
                   "{} stays {}: look at its wire, or leave te out of [pins] if the module does "
                   "not bring it out",
                   te, bus.level(ssd::Signal::Te) ? "high" : "low");
    else if (*period < 2ms)
        report.add(Verdict::Faulty,
                   "{} moves faster than any scan: it is on the wrong pin, or open", te);
    else
        report.add(Verdict::Passed, "{} pulses at {:.1f} Hz", te, 1.0s / *period);
}

} // namespace

void probeCommandChip(ssd::RawModule &module, Word undriven, ProbeReport &report)
{
    const ssd::Settings &settings = module.settings();
    checkBus(module, undriven, report);
    // TE moves only while the LCD is scanned.
    if (!report.faulty() && settings.pins.control.contains(ssd::Signal::Te))
        module.whileScanning(cautiousCycleFor(settings),
                             [&](ssd::RawCommandBus &bus) { checkTe(bus, settings, report); });
}

} // namespace ssdfb::diagnosis
