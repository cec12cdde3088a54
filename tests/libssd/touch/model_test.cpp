// The XPT2046 model at its pins, without the driver. What is expected is from the datasheet, and
// from Linux's ads7846.c.
#include <gmock/gmock.h>

#include "sim/xpt2046.h"

namespace ssd::sim
{
namespace
{

struct Xpt2046Model : testing::Test {
    static constexpr Lines cs = 1, clk = 2, din = 4, dout = 8, irq = 16;

    void hold(Lines levels, Picoseconds time)
    {
        chip.change({levels, cs | clk | din});
        context.now += time;
    }

    /// SPI mode 0. Leaves the chip selected.
    unsigned shift(unsigned bits, int count)
    {
        unsigned answer = 0;
        while (count-- > 0) {
            const Lines data = bits >> count & 1 ? din : 0;
            hold(data, low);
            answer = answer << 1 | ((chip.answer(dout).levels & dout) != 0);
            hold(data | clk, high);
        }
        return answer;
    }

    /// As ads7846.c: a command, then a big-endian word with the result in bits 14 to 3.
    int convert(unsigned command)
    {
        const unsigned word = shift(command << 16, 24) & 0xffff;
        EXPECT_EQ(word & 0x8007, 0U);
        return static_cast<int>(word >> 3 & 0xfff);
    }

    int settled(unsigned command)
    {
        std::array<int, 7> results{};
        std::ranges::generate(results, [&] { return convert(command); });
        std::ranges::sort(results);
        return results[3];
    }

    void pressAndWait(const TouchPlate::Stroke &stroke)
    {
        chip.press(stroke);
        hold(cs, 20ms);
    }

    bool penIrqLow() { return !(chip.answer(irq).levels & irq); }

    std::vector<std::string> broken() const
    {
        std::vector<std::string> rules;
        for (const Violation &violation : context.rules.broken())
            rules.push_back(violation.rule);
        return rules;
    }

    SimContext context;
    Xpt2046 chip{{.control = {{Signal::TouchCs, 0},
                              {Signal::TouchClk, 1},
                              {Signal::TouchDin, 2},
                              {Signal::TouchDout, 3},
                              {Signal::TouchIrq, 4}}},
                 context};
    Picoseconds low = 250ns;
    Picoseconds high = 250ns;
};

TEST_F(Xpt2046Model, GivesTheKernelsCommandsThePlaceAndTheResistance)
{
    pressAndWait({.from = {0.25, 0.75}, .ohms = 800});
    const int x = settled(0xd1);
    const int y = settled(0x91);
    const int z1 = settled(0xb1);
    const int z2 = settled(0xc1);
    EXPECT_NEAR(x, 1024, 200);
    EXPECT_NEAR(y, 3072, 200);
    EXPECT_NEAR(400.0 * x / 4096 * (z2 - z1) / z1, 800, 25);
    EXPECT_THAT(broken(), testing::IsEmpty());
}

TEST_F(Xpt2046Model, TakesOverlappedCommandsAndEightBits)
{
    pressAndWait({.from = {0.5, 0.5}});
    const int x = settled(0xd1);
    shift(0xd1, 8);
    EXPECT_NEAR(shift(0x00d9, 16) >> 3, x, 20);
    const unsigned eightBits = shift(0, 16);
    EXPECT_NEAR(eightBits >> 7, x >> 4, 2);
    EXPECT_EQ(eightBits & 0x7f, 0U);
}

TEST_F(Xpt2046Model, PenIrqNeedsPowerDownAndFallsInAConversion)
{
    EXPECT_FALSE(penIrqLow());
    shift(0x90 << 4, 12);
    EXPECT_TRUE(penIrqLow());
    shift(0, 12);
    EXPECT_FALSE(penIrqLow());

    pressAndWait({});
    EXPECT_TRUE(penIrqLow());
    convert(0x91);
    EXPECT_FALSE(penIrqLow());
    convert(0x90);
    EXPECT_TRUE(penIrqLow());
}

TEST_F(Xpt2046Model, IgnoresTheSharedLinesAndFloatsWhileDeselected)
{
    chip.onConversion = [](int, int) { ADD_FAILURE(); };
    for (int edge = 0; edge < 64; ++edge)
        hold(cs | din | (edge % 2 ? clk : 0), 1ns);
    EXPECT_EQ(chip.answer(dout).driven & dout, 0U);
    EXPECT_THAT(broken(), testing::IsEmpty());
}

TEST_F(Xpt2046Model, ReportsAClockThatIsTooFast)
{
    low = high = 190ns;
    convert(0xd0);
    EXPECT_THAT(broken(),
                testing::UnorderedElementsAre("touch-clock", "touch-read", "touch-acquire"));
}

TEST_F(Xpt2046Model, ReportsEdgesThatComeTogether)
{
    hold(din | clk, 1us);
    EXPECT_THAT(broken(), testing::ElementsAre("touch-select", "touch-data"));
}

TEST_F(Xpt2046Model, ReportsASlowOrSingleEndedConversion)
{
    low = 200us;
    convert(0xd4);
    EXPECT_THAT(broken(), testing::ElementsAre("touch-reference", "touch-droop"));
}

} // namespace
} // namespace ssd::sim
