#include "probe/command_probe.h"

#include <utility>

#include "chip/controller.h"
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
bool pixelsSurvive(ProbeTarget &chip, RemappedBus &remapped, const ssd::BusTiming &quick,
                   const ssd::BusTiming &slow, unsigned seed)
{
    const ReadbackTest trip = chip.traits().trips.front();
    const std::vector<Word> words =
        restlessWords(trip.written.wordsFor(mostPixels), remapped.width(), seed);
    chip.aim(trip.written);
    remapped.bus().setTiming(quick);
    remapped.write(ssd::Dc::Data, words);
    remapped.bus().setTiming(slow);

    std::vector<Word> answer = chip.fetch(trip.read, mostPixels);
    std::ranges::transform(answer, trip.keptBits(mostPixels), answer.begin(), std::bit_and());
    return answer == trip.answerTo(words, mostPixels);
}

void checkBus(ssd::Settings settings, ssd::Platform &platform, Word undriven, ProbeReport &report)
{
    const auto configured = std::exchange(settings.bus.writeCycle, std::nullopt);
    const auto bus = ssd::openCommandBus(settings, platform);
    RemappedBus remapped(*bus, *settings.bus.width);
    const auto chip = targetOn(remapped, settings);
    const ssd::BusTiming slow = withWriteCycle(chip->traits().cautious, configured.value_or(0ns));
    bus->setTiming(slow);

    checkDataLines(*chip, remapped, undriven, report);
    if (const auto quickest = report.faulty() ? std::nullopt : chip->speedUp(report)) {
        unsigned seed = 0;
        const auto isClean = [&](std::chrono::nanoseconds cycle) {
            for (int pass = 0; pass < 4; ++pass)
                if (!pixelsSurvive(*chip, remapped, withWriteCycle(*quickest, cycle), slow, seed++))
                    return false;
            return true;
        };
        checkWriteCycle(isClean, quickest->writeActive + quickest->writeIdle, configured, report);
    }
    bus->flush();
    bus->pulseReset(15ms, 15ms);
}

/// The time between rises of TE. A host that sleeps too long misses some, so it is the median.
std::optional<std::chrono::nanoseconds> tePeriod(ssd::Bus &bus)
{
    constexpr std::size_t wanted = 5;
    std::vector<std::chrono::nanoseconds> gaps;
    std::optional<std::chrono::nanoseconds> rose;
    bool level = true;
    for (const auto end = bus.now() + 500ms; gaps.size() < wanted; bus.wait(20us)) {
        if (bus.now() > end)
            return {};
        const bool wasHigh = std::exchange(level, bus.get(ssd::Signal::Te));
        if (level && !wasHigh)
            if (const auto before = std::exchange(rose, bus.now()))
                gaps.push_back(*rose - *before);
    }
    std::ranges::sort(gaps);
    return gaps[wanted / 2];
}

/// TE moves only while the glass is scanned, so the driver itself starts the chip.
void checkTe(ssd::Settings settings, ssd::Platform &platform, ProbeReport &report)
{
    settings.bus.writeCycle = std::max(settings.bus.writeCycle.value_or(0ns), cautiousCycle);
    settings.panel.tearFree = ssd::TearFree::No;
    const auto driver = ssd::familyOf(settings.panel.chip)
                            .open(settings, platform, [](ssd::Severity, const std::string &) {});
    driver->start(ssd::Start::Cold);
    driver->wake();
    driver->light();
    RemappedBus remapped(dynamic_cast<ssd::CommandBus &>(driver->bus()), *settings.bus.width);
    targetOn(remapped, settings)->enableTe();

    const std::string te = report.wire(ssd::Signal::Te);
    const auto period = tePeriod(remapped.bus());
    if (!period)
        report.add(Verdict::Faulty,
                   "{} stays {}: look at its wire, or leave te out of [pins] if the module does "
                   "not bring it out",
                   te, remapped.bus().get(ssd::Signal::Te) ? "high" : "low");
    else if (*period < 2ms)
        report.add(Verdict::Faulty,
                   "{} moves faster than any scan: it is on the wrong pin, or open", te);
    else
        report.add(Verdict::Sound, "{} pulses at {:.1f} Hz", te, 1.0s / *period);
    driver->sleep();
    driver->bus().flush();
}

} // namespace

void probeCommandChip(const ssd::Settings &resolved, ssd::Platform &platform, Word undriven,
                      ProbeReport &report)
{
    checkBus(resolved, platform, undriven, report);
    if (!report.faulty() && resolved.pins.control.contains(ssd::Signal::Te))
        checkTe(resolved, platform, report);
}

} // namespace ssdfb::diagnosis
