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

PinTester::PinTester(const ssd::Settings &resolved, ssd::Platform &platform)
    : Bus(resolved, platform), bus_(resolved.bus), allLines_(lowBits(port().pins().data.width()))
{
}

void PinTester::findShorts(ProbeReport &report)
{
    using enum Signal;
    for (const Signal signal : {Reset, Cs, Rd, Wr, We0, We1, Dc, Mr, Latch, LatchLow, LatchHigh})
        if (has(signal) && !report.faulty())
            checkControl(signal, report);
    if (!report.faulty() && has(Wait) && !get(Wait))
        report.add(Verdict::Faulty,
                   "{} is low while the bus rests: it needs a pull-up, and CF5 low",
                   report.wire(Wait));
    if (!report.faulty() && allLines_ != 0)
        checkData(report);
    if (!report.faulty())
        report.add(Verdict::Sound, "no short shows at the host's pins");
}

void PinTester::checkControl(Signal signal, ProbeReport &report)
{
    const ssd::Pins rest = port().restingLevels();
    const ssd::Pins pin = port().pins()[signal];
    const bool restsHigh = (rest & pin) != 0;
    hold(rest);
    bool level = get(signal);
    if (level == restsHigh) {
        if (!mayMove(signal))
            return;
        hold(rest ^ pin);
        level = get(signal);
        if (level != restsHigh && signal == Signal::Reset)
            pulseReset(15ms, 15ms);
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
    const ssd::PinMap &pins = port().pins();
    const ssd::Pins strobe = bus_.strobe == ssd::Strobe6800::Cs ? 0 : pins[Signal::Rd];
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
        const Samples low = pulse(0, port().pins()[strobe]);
        const Samples high = pulse(allLines_, port().pins()[strobe]);
        return low.before != low.during || high.before != high.during;
    };
    // Only as a last resort, since a chip that is wired rightly takes the pulse for a write.
    return !answers(Signal::Rd) && answers(Signal::Wr);
}

/// Drives the data lines for a moment, while every strobe rests. Returns the levels they took.
Word PinTester::charge(Word word)
{
    const ssd::Pins levels = port().restingLevels() | port().pins().data.spread(word);
    hold(levels);
    port().driveData();
    hold(levels);
    const Word taken = sample();
    port().releaseData();
    return taken;
}

Word PinTester::sample()
{
    const ssd::PinGroup &data = port().pins().data;
    return data.gather(port().read(data.all()));
}

/// One cycle in which the host leaves the data lines to the chip.
PinTester::Samples PinTester::pulse(Word charged, ssd::Pins strobes)
{
    const ssd::PinMap &pins = port().pins();
    charge(charged);
    const ssd::Pins rest = port().levels();
    const ssd::Pins reading =
        rest | (bus_.type == ssd::BusType::Motorola6800 ? pins[Signal::Wr] : 0);
    // An SSD190x's RAM cannot be read yet, so M/R# selects its registers.
    const ssd::Pins selected = reading & ~(pins[Signal::Cs] | pins[Signal::Mr]);

    hold(reading);
    const Word before = sample();
    hold(selected);
    hold(selected ^ strobes);
    const Word during = sample();
    for (const ssd::Pins levels : {selected, reading, rest})
        hold(levels);
    return {before, during};
}

void PinTester::hold(ssd::Pins levels)
{
    const ssd::Step step{levels, port().ticks(padSettling)};
    port().play({&step, 1});
    port().settle();
}

} // namespace ssdfb::diagnosis
