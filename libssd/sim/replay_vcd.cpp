#include <algorithm>

#include <fmt/format.h>

#include "sim/board.h"
#include "sim/lines.h"
#include "sim/replay.h"
#include "sim/vcd_probes.h"

namespace ssd::sim
{

namespace
{

/// The levels at a capture's start are taken to have stood this long: enough for any RESET#.
constexpr Picoseconds beforeCapture = 1ms;

VcdProbes probesOrFail(const Module &module, const VcdHeader &header, const WordReader &reader)
{
    try {
        return findProbes(module, header.variables);
    } catch (const Error &error) {
        reader.fail(error.what());
    }
}

class VcdPlayback
{
public:
    VcdPlayback(const Module &module, WordReader &reader, const CommandLog &commands)
        : reader_(reader), header_(readVcdHeader(reader)),
          probes_(probesOrFail(module, header_, reader)),
          board_(module, probes_.wiring, Board::PinSource::Capture), pins_{0, probes_.tiedLow}
    {
        board_.listCommandsTo(commands);
        board_.allowForSampling(header_.samplePeriod.value_or(shortestGap_));
    }

    Replay run()
    {
        for (std::string_view word; !(word = reader_.next()).empty();)
            take(word);
        board_.drive(pins_.levels, pins_.driven);
        board_.endFrame();

        Replay result{board_.glass(), board_.violations(), 0, board_.writes()};
        // A capture shows a line's level, and not who drives it.
        std::erase_if(result.violations,
                      [](const Violation &broken) { return broken.rule.ends_with("contention"); });
        return result;
    }

private:
    void take(std::string_view word)
    {
        if (word[0] == '#') {
            advanceTo(timeOf(word));
        } else if (word == "$comment") {
            readVcdSection(reader_);
        } else if (std::string_view("01xXzZ").find(word[0]) != std::string_view::npos) {
            assign(word.substr(1), word.substr(0, 1));
        } else if (word[0] == 'b' || word[0] == 'B') {
            const std::string bits(word.substr(1));
            assign(reader_.next(), bits);
        } else if (word[0] == 'r' || word[0] == 'R') {
            reader_.next();
        } else if (word[0] != '$') {
            reader_.fail(fmt::format("{} is neither a time nor a value", quotedWord(word)));
        }
    }

    Picoseconds timeOf(std::string_view word) const
    {
        std::uint64_t ticks = 0;
        if (!parseNumber(word.substr(1), 10, ticks))
            reader_.fail(fmt::format("{} is no time", quotedWord(word)));
        // Exact to the picosecond for the first two hours.
        const auto time = static_cast<double>(ticks) * header_.tick;
        if (time > longestReplay)
            reader_.fail("the capture lasts more than 30 days; is its $timescale right?");
        return std::chrono::round<Picoseconds>(time);
    }

    void advanceTo(Picoseconds time)
    {
        if (!time_)
            time_ = time;
        const Picoseconds gap = time - *time_;
        if (gap < 0s)
            reader_.fail("time runs backwards");
        if (gap == 0s)
            return;

        // No sample period is longer than the shortest gap between two samples.
        shortestGap_ = std::min(shortestGap_, gap);
        board_.allowForSampling(header_.samplePeriod.value_or(shortestGap_));
        board_.drive(pins_.levels, pins_.driven);
        board_.pass(board_.now() == 0s ? gap + beforeCapture : gap);
        time_ = time;
    }

    void assign(std::string_view identifier, std::string_view bits)
    {
        const auto variable = probes_.lines.find(identifier);
        if (variable == probes_.lines.end())
            reader_.fail(fmt::format("no $var has the identifier {}", quotedWord(identifier)));
        if (bits.empty())
            reader_.fail("a vector needs a value");
        for (std::size_t bit = 0; const Lines line : variable->second) {
            // Section 18.2.2: a short vector grows to the left with 0, or with its x or z.
            const char fill = bits.front() == '1' ? '0' : bits.front();
            const char level = ++bit <= bits.size() ? bits[bits.size() - bit] : fill;
            pins_.levels = level == '1' ? pins_.levels | line : pins_.levels & ~line;
            pins_.driven =
                level == '1' || level == '0' ? pins_.driven | line : pins_.driven & ~line;
        }
    }

    WordReader &reader_;
    const VcdHeader header_;
    const VcdProbes probes_;
    Board board_;
    LineState pins_;
    std::optional<Picoseconds> time_;
    Picoseconds shortestGap_ = 1s;
};

} // namespace

Replay replayVcd(const Module &module, std::istream &vcd, const std::string &name,
                 const CommandLog &commands)
{
    WordReader reader(vcd, name);
    return VcdPlayback(module, reader, commands).run();
}

} // namespace ssd::sim
