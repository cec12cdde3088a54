#include "sim/replay.h"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "base/names.h"
#include "sim/front_end.h"
#include "sim/word_reader.h"

namespace ssd::sim
{

namespace
{

/// Room for the largest frame, three bytes a pixel, in one line.
constexpr std::size_t mostValuesInLine = 2'000'000;
constexpr auto cycleKeywords = nameList("cmd", "data", "read", "reg", "mem");

class TracePlayback
{
public:
    TracePlayback(const Module &module, WordReader &reader, const CommandLog &commands)
        : reader_(reader)
    {
        context_.replaying = true;
        context_.commandLog = commands;
        chip_ = makeFrontEnd(module, nullptr, context_);
    }

    Replay run()
    {
        do {
            if (const std::string_view keyword = reader_.nextInLine(); !keyword.empty())
                playLine(keyword);
        } while (reader_.startNextLine());

        chip_.model->endFrame();
        if (result_.frames == 0)
            result_.glass = chip_.model->glass();
        result_.violations = context_.rules.broken();
        return std::move(result_);
    }

private:
    void playLine(std::string_view keyword)
    {
        if (const auto *cycles = std::ranges::find(cycleKeywords, keyword);
            cycles != cycleKeywords.end())
            playCycles(*cycles);
        else if (keyword == "wait_us")
            wait();
        else if (keyword == "reset")
            reset();
        else if (keyword == "frame")
            endFrame();
        else
            reader_.fail(
                fmt::format("{} starts no line of a trace; use reset, {}, wait_us or frame",
                            quotedWord(keyword), fmt::join(cycleKeywords, ", ")));

        if (const std::string_view extra = reader_.nextInLine(); !extra.empty())
            reader_.fail(fmt::format("{} is too much; a comment starts with #", quotedWord(extra)));
    }

    void playCycles(std::string_view keyword)
    {
        values_.clear();
        for (std::string_view word; !(word = reader_.nextInLine()).empty();) {
            std::uint64_t value = 0;
            if (!parseNumber(word, 16, value) || value > std::numeric_limits<std::uint32_t>::max())
                reader_.fail(fmt::format("{} is no bus value; write it in hexadecimal, such as 2a",
                                         quotedWord(word)));
            if (values_.size() == mostValuesInLine)
                reader_.fail(fmt::format("more than {} values; split the line", mostValuesInLine));
            values_.push_back(static_cast<std::uint32_t>(value));
        }
        if (values_.empty())
            reader_.fail(fmt::format("`{}` needs a value in hexadecimal", keyword));
        try {
            result_.cycles += chip_.player->play(keyword, values_);
        } catch (const Error &error) {
            reader_.fail(error.what());
        }
        glassIsCurrent_ = false;
    }

    void wait()
    {
        const std::string_view word = reader_.nextInLine();
        std::uint64_t count = 0;
        if (!parseNumber(word, 10, count))
            reader_.fail(fmt::format("{} is no time; write whole microseconds, such as 5000",
                                     quotedWord(word)));
        const auto left =
            std::chrono::floor<std::chrono::microseconds>(longestReplay - context_.now);
        if (std::cmp_greater(count, left.count()))
            reader_.fail("the trace lasts more than 30 days; is this wait right?");
        context_.now += std::chrono::microseconds(count);
        glassIsCurrent_ = false;
    }

    void reset()
    {
        chip_.model->reset();
        if (context_.commandLog)
            context_.commandLog("reset");
        glassIsCurrent_ = false;
    }

    void endFrame()
    {
        chip_.model->endFrame();
        if (!glassIsCurrent_)
            result_.glass = chip_.model->glass();
        glassIsCurrent_ = true;
        ++result_.frames;
    }

    WordReader &reader_;
    SimContext context_;
    FrontEnd chip_;
    std::vector<std::uint32_t> values_;
    bool glassIsCurrent_ = false;
    Replay result_;
};

} // namespace

Replay replay(const Module &module, std::istream &trace, const std::string &name,
              const CommandLog &commands)
{
    WordReader reader(trace, name);
    return TracePlayback(module, reader, commands).run();
}

} // namespace ssd::sim
