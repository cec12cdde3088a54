#include "probe/command_probe.h"

#include <functional>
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

class PixelBurstTest final : public BurstTest
{
public:
    PixelBurstTest(ProbeTarget &chip, RemappedBus &bus, const ssd::RawTiming &slow)
        : chip_(chip), bus_(bus), slow_(slow), test_(chip.traits().tests.front())
    {
    }

    /// Only pixels go at the cycle on trial: a command that is garbled could do harm.
    Duration write(std::chrono::nanoseconds cycle) override
    {
        ssd::RawCommandBus &raw = bus_.raw();
        words_ = togglingWords(test_.written.wordsFor(maxTestPixels), bus_.width(), seed_++);
        chip_.beginWrite(test_.written);
        raw.setTiming({ssd::RawTiming::ChipClock::Running, cycle});
        // The first word also moves D/C, at leisure. The wires are proven, so need no remapping.
        raw.write(ssd::Dc::Data, std::span(words_).first(1));
        const auto start = raw.now();
        raw.write(ssd::Dc::Data, std::span(words_).subspan(1));
        const Duration taken{raw.now() - start, words_.size() - 1};
        raw.setTiming(slow_);
        return taken;
    }

    bool readsBack() override
    {
        std::vector<Word> answer = chip_.readPixels(test_.read, maxTestPixels);
        std::ranges::transform(answer, test_.keptBits(maxTestPixels), answer.begin(),
                               std::bit_and());
        return answer == test_.answerTo(words_, maxTestPixels);
    }

private:
    ProbeTarget &chip_;
    RemappedBus &bus_;
    const ssd::RawTiming slow_;
    const ReadbackTest test_;
    std::vector<Word> words_;
    unsigned seed_ = 0;
};

void checkBus(ssd::RawModule &module, Word undriven, ProbeReport &report)
{
    const ssd::Settings &settings = module.settings();
    const auto bus = module.openCommandBus();
    RemappedBus remapped(*bus, *settings.bus.width);
    const auto chip = targetOn(remapped, settings);
    const ssd::RawTiming slow{ssd::RawTiming::ChipClock::Unknown, cautiousCycleFor(settings)};
    bus->setTiming(slow);

    checkDataLines(*chip, remapped, undriven, report);
    if (!report.faulty() && chip->startClock(report)) {
        PixelBurstTest test(*chip, remapped, slow);
        checkWriteCycle(test, ssd::shortestWriteCycle(settings), settings, report);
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
