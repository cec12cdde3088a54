// Wires that are plugged in wrongly garble the very commands that would show it. So each guess at
// the wiring is undone in software and put to the whole test: the one that passes is the truth.
#include "probe/data_lines.h"

#include <bit>

#include <fmt/format.h>

#include "probe/symptoms.h"

namespace ssdfb::diagnosis
{
namespace
{

/// What came back from some tests, one bit for each line.
struct WalkResult {
    Word tested = 0;
    Word wrong = 0;
    Word everHigh = 0;
    Word everLow = 0;

    Word constant() const { return ~(everHigh & everLow); }
};

class LineCheck
{
public:
    LineCheck(ProbeTarget &chip, RemappedBus &remapped, ProbeReport &report)
        : chip_(chip), bus_(remapped), report_(report), traits_(chip.traits())
    {
    }

    void run(Word undriven)
    {
        using namespace std::chrono_literals;
        const bool silent = (undriven & traits_.idLines) == traits_.idLines;
        if (!silent && (undriven & traits_.idLines) != 0)
            return reportOpenLines(report_, undriven, bus_.width());

        if (idErrors() != 0)
            bus_.raw().wait(1500ms); // for a module that sets itself up after a reset
        const bool identified = idErrors() == 0;
        const std::vector<Word> answer = readId();
        if (identified && ramWorks())
            return reportPassed("the chip answers with its ID, " + inHex(answer));
        if (findMiswiring())
            return;

        if (identified)
            return explainRam();
        if (silent)
            return reportSilence(report_);
        if (traits_.idMayBeZero && std::ranges::max(answer) == 0 && ramWorks())
            return reportPassed("the chip's ID reads as 0, as it does on some modules that work");
        explainId(answer);
    }

private:
    std::vector<Word> readId()
    {
        std::vector<Word> answer = chip_.readId();
        for (Word &word : answer)
            word &= traits_.idLines;
        return answer;
    }

    Word idErrors()
    {
        Word wrong = 0;
        for (std::size_t at = 0; const Word word : readId())
            wrong |= word ^ traits_.id[at++];
        return wrong;
    }

    /// Sends one pixel for each pattern: no line high, every line, and every line but one.
    WalkResult walk(std::span<const ReadbackTest> tests, bool untilWrong)
    {
        WalkResult seen;
        chip_.prepare();
        for (const ReadbackTest &test : tests) {
            const int lines = test.written.lines;
            const std::vector<Word> kept = test.keptBits(1);
            for (int low = 0; low <= lines + 1 && !(untilWrong && seen.wrong); ++low) {
                const Word pattern = low > lines ? 0 : lowBits(lines) & ~(Word{1} << low);
                // Six words are whole pixels in any format, and a register that takes them in place
                // of RAM is left at 0.
                const std::vector<Word> words{pattern, pattern, pattern, 0, 0, 0};
                chip_.beginWrite(test.written);
                bus_.write(ssd::Dc::Data, words);

                const std::vector<Word> expected = test.answerTo(words, 1);
                for (std::size_t at = 0; const Word word : chip_.readPixels(test.read, 1)) {
                    seen.tested |= kept[at];
                    seen.wrong |= (word ^ expected[at]) & kept[at];
                    seen.everHigh |= word;
                    seen.everLow |= ~word;
                    ++at;
                }
            }
        }
        return seen;
    }

    bool ramWorks() { return walk(traits_.tests, true).wrong == 0; }

    bool findMiswiring()
    {
        const std::vector<WiringHypothesis> guesses = wrongWirings(bus_.width());
        const auto found = std::ranges::find_if(guesses, [&](const WiringHypothesis &guess) {
            bus_.assume(guess);
            return idErrors() == 0 && ramWorks();
        });
        bus_.assume({});
        if (found != guesses.end())
            reportMiswiring(*found);
        return found != guesses.end();
    }

    void reportMiswiring(const WiringHypothesis &hypothesis)
    {
        const auto line = [&](int number) { return report_.dataLines(Word{1} << number); };
        switch (hypothesis.kind) {
        case WiringHypothesis::Kind::DcInverted:
            return report_.add(Verdict::Faulty,
                               "{} arrives inverted: take the inverter out of its path",
                               report_.wire(ssd::Signal::Dc));
        case WiringHypothesis::Kind::Reversed:
            return report_.add(Verdict::Faulty,
                               "the data lines are in reverse order, from {} to {}: list them the "
                               "other way round in [pins]",
                               line(0), line(bus_.width() - 1));
        case WiringHypothesis::Kind::BytesExchanged:
            return report_.add(Verdict::Faulty,
                               "the two bytes of the bus are exchanged, from {} and {} on: list "
                               "the other eight first in [pins]",
                               line(0), line(8));
        default:
            reportExchange(report_, fmt::format("D{}", hypothesis.one),
                           fmt::format("D{}", hypothesis.other));
        }
    }

    void reportPassed(const std::string &identity)
    {
        report_.add(Verdict::Passed, "{}", identity);
        report_.add(Verdict::Passed, "all {} data lines carry patterns to RAM and back",
                    bus_.width());
        if (!traits_.showsEveryExchange)
            reportBlindSpot(report_);
    }

    void explainRam()
    {
        const WalkResult plain = walk(std::span(traits_.tests).first(1), false);
        if (plain.wrong == plain.tested)
            report_.add(Verdict::Faulty,
                        "the chip gives its ID, but its RAM keeps nothing: more than one data line "
                        "is misplaced, or a command is garbled. Look at {}, then at {}",
                        report_.wires({ssd::Signal::Dc, ssd::Signal::Wr}),
                        report_.dataLines(traits_.idLines));
        else if (plain.wrong != 0 && (plain.wrong & ~plain.constant()) == 0)
            reportOpenLines(report_, plain.wrong, bus_.width());
        else if (plain.wrong != 0)
            report_.add(Verdict::Faulty, "patterns come back wrong on {}: reseat those wires",
                        report_.dataLines(plain.wrong));
        else
            explainOrder(walk(traits_.tests, false).wrong);
    }

    void explainOrder(Word wrong)
    {
        if (wrong == 0)
            report_.add(Verdict::Faulty, "patterns come back wrong only at times: look for a "
                                         "loose wire, and shorten the ground wire");
        else
            report_.add(Verdict::Faulty,
                        "pixels read back as written, but not in another format: several data "
                        "lines are out of order. Errors show on {}",
                        report_.dataLines(wrong));
    }

    void explainId(const std::vector<Word> &answer)
    {
        using enum ssd::Signal;
        const Word wrong = idErrors();
        if (std::has_single_bit(wrong))
            return reportOpenLines(report_, wrong, bus_.width());
        report_.add(Verdict::Faulty,
                    "the ID reads {}, not {}. {}Look at the module's supply, ground and bus "
                    "jumpers, at {}, then at {}",
                    inHex(answer), inHex(traits_.id), traits_.otherChips,
                    report_.wires({Reset, Cs, Rd, Wr, Dc}), report_.dataLines(traits_.idLines));
    }

    static std::string inHex(const std::vector<Word> &words)
    {
        return fmt::format("{:02X}", fmt::join(words, " "));
    }

    ProbeTarget &chip_;
    RemappedBus &bus_;
    ProbeReport &report_;
    const ProbeTarget::Traits traits_;
};

} // namespace

void checkDataLines(ProbeTarget &chip, RemappedBus &remapped, Word undriven, ProbeReport &report)
{
    LineCheck(chip, remapped, report).run(undriven);
}

} // namespace ssdfb::diagnosis
