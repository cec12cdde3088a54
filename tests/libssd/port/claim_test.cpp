#include "port/claimed_lines.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace ssd
{
namespace
{

using Events = std::vector<std::string>;

class NotedRequest final : public LineRequest
{
public:
    NotedRequest(Events &events, int first) : events_(events), first_(first) {}
    ~NotedRequest() override { note("released"); }

    void set(Word levels) override { note(fmt::format("set {:x}", levels)); }
    Word get() override { return 0b10; }
    void makeInputs() override { note("input"); }
    void makeOutputs(Word) override { note("output"); }
    void note(const std::string &what) { events_.push_back(fmt::format("{} {}", first_, what)); }
    int eventFd() override { return -1; }

private:
    Events &events_;
    int first_;
};

/// 300 lines, of which 5 is taken and 200 has a name.
class NotedChip final : public GpioChip
{
public:
    std::string label() const override { return "noted"; }
    int lineCount() const override { return 300; }

    std::optional<int> findLine(const std::string &name) const override
    {
        return name == "PG8" ? std::optional(200) : std::nullopt;
    }

    std::optional<std::string> consumer(int line) const override
    {
        return line == 5 ? std::optional("w1\ngpio") : std::nullopt;
    }

    std::unique_ptr<LineRequest> request(std::span<const int> lines, LineMode mode) override
    {
        auto request = std::make_unique<NotedRequest>(events, lines.front());
        request->note(mode == LineMode::Input ? "input" : "output");
        return request;
    }

    Events events;
};

LineNumbers wiresOn(const GpioChip &chip, const PinSettings &pins)
{
    return findWires(chip, pins, [](Signal) { return LineMode::OutputHigh; });
}

std::string complaintAbout(const std::vector<Line> &data)
{
    try {
        wiresOn(NotedChip(), {.data = data});
    } catch (const Error &error) {
        return error.what();
    }
    return {};
}

TEST(ClaimedLines, NamesTheLineThatCannotBeHad)
{
    EXPECT_EQ(complaintAbout({1, "PG8"}), "");
    EXPECT_TRUE(complaintAbout({1, 5}).starts_with(R"(GPIO 5 is held by "w1\x0agpio")"));
    EXPECT_TRUE(complaintAbout({300}).starts_with("noted has no line 300"));
    EXPECT_TRUE(complaintAbout({"PG9"}).starts_with(R"(noted has no line named "PG9")"));
    EXPECT_TRUE(complaintAbout({200, "PG8"}).starts_with("GPIO 200 is given twice"));
}

TEST(ClaimedLines, DeselectsTheChipFirstAndLetsGoOfTheDataLinesBeforeAnyOther)
{
    NotedChip chip;
    {
        ClaimedLines claim(
            chip, wiresOn(chip, {.data = {1, 2}, .control = {{Signal::Wr, 3}, {Signal::Cs, 4}}}));
        EXPECT_EQ(chip.events, (Events{"1 input", "4 output", "3 output"}));
        claim.driveData(0);
        chip.events.clear();
    }
    ASSERT_EQ(chip.events.size(), 4u);
    EXPECT_EQ(chip.events.front(), "1 input");
}

TEST(ClaimedLines, ReachesLinesWithHighNumbersAndSetsOnlyWhatChanged)
{
    NotedChip chip;
    ClaimedLines claim(chip, wiresOn(chip, {.data = {299, "PG8"},
                                            .control = {{Signal::Wr, 64}, {Signal::Dc, 0}}}));
    const PinMap &pins = claim.pins();
    chip.events.clear();

    claim.write(pins.data.spread(0b01) | pins[Signal::Dc], pins.data.all() | pins[Signal::Wr]);
    EXPECT_EQ(chip.events, (Events{"299 set 1", "64 set 0"}));
    EXPECT_EQ(pins.data.gather(claim.read(pins.data.all())), 0b10u);
}

} // namespace
} // namespace ssd
