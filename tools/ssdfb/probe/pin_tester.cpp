#include "probe/pin_tester.h"

#include <bit>

namespace ssdfb::diagnosis
{
namespace
{

using ssd::Signal;
using namespace std::chrono_literals;

/// Longer than any of the chips takes to answer a read, and short for a pin that fights a short.
constexpr auto padSettling = 15us;

} // namespace

PinTester::PinTester(ssd::RawModule &module)
    : pins_(module.openPins()), bus_(module.settings().bus),
      allLines_(lowBits(static_cast<int>(module.settings().pins.data.size())))
{
}

void PinTester::findShorts(ProbeReport &report)
{
    using enum Signal;
    for (const Signal signal : {Reset, Cs, Rd, Wr, We0, We1, Dc, Mr, Latch, LatchLow, LatchHigh})
        if (has(signal) && !report.faulty())
            checkControl(signal, report);
    if (!report.faulty() && has(Wait) && !pins_->level(Wait))
        report.add(Verdict::Faulty,
                   "{} is low while the bus rests: it needs a pull-up, and CF5 low",
                   report.wire(Wait));
    if (!report.faulty() && allLines_ != 0)
        checkData(report);
    if (!report.faulty())
        report.add(Verdict::Passed, "no short shows at the host's pins");
}

void PinTester::checkControl(Signal signal, ProbeReport &report)
{
    const Levels rest = pins_->restingLevels();
    const Levels pin = pins_->pinOf(signal);
    const bool restsHigh = (rest & pin) != 0;
    hold(rest);
    bool level = pins_->level(signal);
    if (level == restsHigh) {
        if (!mayMove(signal))
            return;
        hold(rest ^ pin);
        level = pins_->level(signal);
        if (level != restsHigh && signal == Signal::Reset)
            pins_->pulseReset();
        hold(rest);
        if (level != restsHigh)
            return;
    }
    report.add(Verdict::Faulty, "{} is stuck {}: it touches {}, or is on the wrong pin",
               report.wire(signal), level ? "high" : "low", level ? "a supply" : "ground");
}

/// A strobe may move only while CS# keeps the chip from seeing it.
bool PinTester::mayMove(Signal signal) const
{
    using enum Signal;
    const bool csClocks = bus_.strobe == ssd::Strobe6800::Cs;
    if (signal == Cs)
        return !csClocks;
    return has(Cs) || (signal != Rd && signal != Wr && signal != We0 && signal != We1);
}

void PinTester::checkData(ProbeReport &report)
{
    const Word high = charge(0);
    const Word low = ~charge(allLines_) & allLines_;
    Word joined = 0;
    for (int line = 0; line < std::popcount(allLines_) && (high | low) == 0; ++line) {
        const Word pattern = allLines_ ^ Word { 1 } << line;
        if (const Word wrong = charge(pattern) ^ pattern)
            joined |= wrong | Word{1} << line;
    }

    for (const auto &[lines, level, cause] :
         {std::tuple(high, "high", "a supply"), std::tuple(low, "low", "ground")})
        if (lines != 0)
            report.add(
                Verdict::Faulty, "{} {} stuck {}: look for contact with {}, or with another output",
                report.dataLines(lines), std::has_single_bit(lines) ? "is" : "are", level, cause);
    if (joined != 0)
        report.add(Verdict::Faulty, "{} cannot move alone: look for wires that touch",
                   report.dataLines(joined));
}

Word PinTester::undrivenLines()
{
    const Levels strobe = bus_.strobe == ssd::Strobe6800::Cs ? 0 : pins_->pinOf(Signal::Rd);
    Word undriven = allLines_;
    // The Thue-Morse sequence has no period, so a chip's own answers do not mimic it.
    for (unsigned turn = 0; turn < 16 && allLines_ != 0; ++turn) {
        const Word word = std::popcount(turn) % 2 ? allLines_ : 0;
        undriven &= ~(pulse(word, strobe).during ^ word);
    }
    return undriven;
}

bool PinTester::writeStrobeReads()
{
    if (bus_.type != ssd::BusType::Intel8080)
        return false;
    const auto answers = [&](Signal strobe) {
        const Samples low = pulse(0, pins_->pinOf(strobe));
        const Samples high = pulse(allLines_, pins_->pinOf(strobe));
        return low.before != low.during || high.before != high.during;
    };
    // Only as a last resort, since a chip that is wired rightly takes the pulse for a write.
    return !answers(Signal::Rd) && answers(Signal::Wr);
}

/// Drives the data lines for a moment, while every strobe rests. Returns the levels they took.
Word PinTester::charge(Word word)
{
    const Levels levels = pins_->restingLevels() | pins_->pinsOf(word);
    hold(levels);
    pins_->driveData();
    hold(levels);
    const Word taken = pins_->sampleData();
    pins_->releaseData();
    return taken;
}

/// One cycle in which the host leaves the data lines to the chip.
PinTester::Samples PinTester::pulse(Word charged, Levels strobes)
{
    charge(charged);
    const Levels rest = pins_->restingLevels() | pins_->pinsOf(charged);
    const Levels reading =
        rest | (bus_.type == ssd::BusType::Motorola6800 ? pins_->pinOf(Signal::Wr) : 0);
    // An SSD190x's RAM cannot be read yet, so M/R# selects its registers.
    const Levels selected = reading & ~(pins_->pinOf(Signal::Cs) | pins_->pinOf(Signal::Mr));

    hold(reading);
    const Word before = pins_->sampleData();
    hold(selected);
    hold(selected ^ strobes);
    const Word during = pins_->sampleData();
    for (const Levels levels : {selected, reading, rest})
        hold(levels);
    return {before, during};
}

void PinTester::hold(Levels levels)
{
    pins_->hold(levels, padSettling);
}

} // namespace ssdfb::diagnosis
