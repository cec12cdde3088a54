#include "panel/cycle_tuner.h"

#include <random>
#include <utility>

#include "base/geometry.h"
#include "base/text.h"
#include "bus/bus_types.h"

namespace ssd
{
namespace
{

/// For all but the pixels of a trial. Nothing slower is ever chosen.
constexpr Picoseconds slowestCycle = 4us;
/// A Pi raises its core clock under load, and its stores are then up to 2.5 times quicker.
constexpr auto clockRiseTime = 100ms;
constexpr auto longestTrial = 48ms;
constexpr int longestBurst = 4096; ///< in pixels

/// Mostly turns every line over, which is the hardest on the wires, but never repeats itself.
void drawPattern(Canvas &canvas, int rows, int depth, std::uint32_t seed)
{
    std::minstd_rand random(seed);
    std::uint32_t pixel = 0;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < canvas.size().width; ++x) {
            const auto bits = static_cast<std::uint32_t>(random() >> 4);
            pixel = bits % 3 == 0 ? bits : ~pixel ^ (bits & 0x484848);
            if (canvas.pixelBytes() == 2)
                canvas.row<std::uint16_t>(y)[x] = static_cast<std::uint16_t>(pixel);
            else
                canvas.row<std::uint32_t>(y)[x] = pixel & (depth == 24 ? 0xffffff : 0xfcfcfc);
        }
    }
}

int rowsFor(std::int64_t pixels, Size size)
{
    return static_cast<int>(std::clamp<std::int64_t>(pixels / size.width, 1, size.height));
}

} // namespace

CycleChoice cycleChoiceOf(const Settings &resolved)
{
    const BusSettings &bus = resolved.bus;
    const BusLines lines = linesOf(bus);
    if (!busTakes(bus.type, "write_cycle") || bus.device)
        return CycleChoice::NotOurs;
    if (bus.writeCycle)
        return CycleChoice::Fixed;
    if (bus.fastest || !bus.pacing)
        return CycleChoice::Fastest;
    return lines.read && resolved.pins.control.contains(*lines.read) ? CycleChoice::Measured
                                                                     : CycleChoice::Fallback;
}

std::string_view inWords(CycleChoice choice)
{
    constexpr auto reasons = nameList("set by write_cycle", "the datasheet's limit",
                                      "a safe choice, since nothing can be read back",
                                      "1.5 times the shortest that reads back clean",
                                      "set by the SPI clock or the memory window");
    return reasons.at(static_cast<std::size_t>(choice));
}

CycleTuner::CycleTuner(Controller &controller, const Settings &resolved, Log log)
    : controller_(controller), bus_(controller.bus()), log_(std::move(log)),
      choice_(cycleChoiceOf(resolved)),
      fallback_(resolved.bus.fallbackCycle.value_or(familyOf(resolved.panel.chip).fallbackCycle)),
      cycle_(choice_ == CycleChoice::Fallback ? fallback_ : resolved.bus.writeCycle.value_or(0ns)),
      reason_(choice_ == CycleChoice::Measured ? "slow, until the first frame measures it"
                                               : inWords(choice_))
{
}

void CycleTuner::reset()
{
    due_ = true;
    if (automatic())
        bus_.setPace({choice_ == CycleChoice::Measured && !tuned_ ? slowestCycle : cycle_,
                      std::max(cycle_, slowestCycle), slowestCycle});
}

void CycleTuner::tune(const Canvas &shape)
{
    if (!std::exchange(due_, false))
        return;
    if (bus_.canRead())
        runTrials(shape);
    apply(cycle_);
    tuned_ = true;
}

void CycleTuner::runTrials(const Canvas &shape)
{
    const Size size{shape.size().width, rowsFor(longestBurst, shape.size())};
    Canvas pattern(size, shape.pixelBytes());
    const bool worked = readsWork_;
    readsWork_ = passesWithRetries([&] { return isClean(pattern, slowestCycle); });
    if (!readsWork_ && (worked || !tuned_) && controller_.identified())
        log_(Severity::Warning, "the chip's RAM does not read back what was written, so errors "
                                "cannot be counted; ssdfb probe looks for the cause");

    if (choice_ == CycleChoice::Measured) {
        const Picoseconds found =
            readsWork_ ? std::min(withReserve(shortestCleanCycle(pattern)), slowestCycle)
                       : fallback_;
        if (found > cycle_ || !tuned_)
            reason_ = inWords(readsWork_ ? CycleChoice::Measured : CycleChoice::Fallback);
        cycle_ = std::max(cycle_, found);
    }
    apply(cycle_);
    controller_.ramAccess().rewrite(Canvas(size, shape.pixelBytes()), wholeOf(size));
}

Picoseconds CycleTuner::shortestCleanCycle(Canvas &pattern)
{
    for (const auto end = bus_.now() + clockRiseTime; bus_.now() < end;)
        bus_.hold(2ms);
    for (Picoseconds cycle{}; cycle < slowestCycle; cycle = bus_.writeCycle() * 9 / 8)
        if (isClean(pattern, cycle))
            return bus_.writeCycle();
    return slowestCycle;
}

/// Only pixels go at the cycle on trial: a command that is garbled could do harm.
bool CycleTuner::isClean(Canvas &pattern, Picoseconds cycle)
{
    const Picoseconds safe = std::max(cycle_, slowestCycle);
    bus_.setPace({cycle < slowestCycle ? cycle : safe, safe, safe});
    RamAccess &ram = controller_.ramAccess();
    const auto matches = [&](const Rect &run) {
        return !ram.compare(pattern, run) || !ram.compare(pattern, run);
    };
    const RamTraits traits = controller_.ram();
    const Size size = pattern.size();
    const auto began = bus_.now();
    // The slowest cycle only has to show that reads work.
    const auto inTime = [&](int share) {
        return bus_.now() - began < (cycle < slowestCycle ? longestTrial : 2ms) / share;
    };

    // A lost or doubled word shifts the end of its burst, so a few pixels tell of thousands.
    int rows = 1;
    for (int burst = 0; burst == 0 || (burst < 4 && inTime(2)); ++burst) {
        if (burst > 0)
            rows =
                rowsFor(2 * longestTrial / 6 / (bus_.wordTime() * traits.costs.pixel + 1ns), size);
        drawPattern(pattern, rows, traits.depth, ++seed_);
        ram.rewrite(pattern, {0, 0, size.width, rows});
        const int tail = std::min(size.width, 4);
        if (!matches({size.width - tail, rows - 1, tail, 1}))
            return false;
    }

    // Wrong bits shift nothing.
    constexpr int run = 16;
    for (int y = 0; y < rows; ++y)
        for (int x = 0; x < size.width && inTime(1); x += run)
            if (!matches({x, y, std::min(run, size.width - x), 1}))
                return false;
    return true;
}

bool CycleTuner::mayLengthen() const
{
    return choice_ == CycleChoice::Measured && cycle_ < slowestCycle;
}

void CycleTuner::lengthen()
{
    const Picoseconds before = bus_.wordTime();
    cycle_ = std::min(withReserve(bus_.writeCycle()), slowestCycle);
    apply(cycle_);
    reason_ = "lengthened after errors on the wires";
    if (!std::exchange(lengthened_, true))
        log_(Severity::Warning,
             fmt::format("the wires lose words at a write cycle of {}, so it gets longer until "
                         "they stop; ssdfb status shows it, and shorter wires allow more speed",
                         inWords(before)));
}

void CycleTuner::relax(Picoseconds time)
{
    if (automatic())
        apply(std::clamp(time, cycle_, 4 * cycle_));
}

/// Commands are few, and a lost one does more harm than a lost pixel.
void CycleTuner::apply(Picoseconds cycle)
{
    bus_.setPace({cycle, automatic() ? std::max(cycle, 2 * cycle_) : cycle, cycle_});
}

} // namespace ssd
