#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "rig.h"

namespace ssd::sim::test
{
namespace
{

class Fault : public testing::Test, protected Rig
{
protected:
    Fault() : Rig(ssd1963Module()) { startSsd196x(); }

    int gpioOf(int bit) const { return board.wiring().data[bit]; }

    /// What a word becomes on its way into RAM, read back through sound wires.
    std::uint32_t stored(const Faults &faults, std::uint32_t word)
    {
        command(0x2c);
        board.inject(faults);
        data({word});
        board.inject({});
        return query(0x2e, 1)[0];
    }
};

TEST_F(Fault, ResetsTheChipAtTheNthStrobe)
{
    board.inject({.resetAtStrobe = 3});
    command(0x2c, {red565});
    EXPECT_EQ(at(0, 0), red);
    data({red565});
    EXPECT_EQ(at(0, 0), black);
    EXPECT_EQ(board.outputs().systemClock, 10_MHz);
    EXPECT_EQ(board.faults().resetAtStrobe, 0);
}

TEST_F(Fault, DropsOneStrobe)
{
    board.inject({.dropStrobe = 2});
    command(0x2c, {red565, green565, blue565});
    EXPECT_EQ((Words{at(0, 0), at(1, 0), at(2, 0)}), (Words{green, blue, black}));
}

TEST_F(Fault, DoublesOneStrobe)
{
    board.inject({.doubleStrobe = 2});
    command(0x2c, {red565, green565});
    EXPECT_EQ((Words{at(0, 0), at(1, 0), at(2, 0)}), (Words{red, red, green}));
}

TEST_F(Fault, CountsFromTheEndOfAFrameIfAsked)
{
    board.inject({.dropStrobe = 1, .resetAfter = 1ms, .fromEndOfFrame = true});
    command(0x2c, {red565});
    wait(1s);
    board.endFrame();
    data({green565, blue565});
    EXPECT_EQ((Words{at(0, 0), at(1, 0)}), (Words{red, blue}));
    wait(990us);
    EXPECT_TRUE(board.outputs().displayOn);
    wait(10us);
    EXPECT_FALSE(board.outputs().displayOn);
    EXPECT_FALSE(board.faults().resetAfter);
}

TEST_F(Fault, LosesTheEndOfABurstOnlyIfCsRisesSoonAfter)
{
    const auto burst = [&](std::uint32_t colour, const std::function<void()> &beforeCs) {
        command(0x2c, Words(3, colour));
        beforeCs();
        set(line(Signal::Cs), true);
        wait(1us);
        set(line(Signal::Cs), false);
        return Words{at(0, 0), at(1, 0), at(2, 0)};
    };
    board.inject({.burstEndWords = 2, .burstEndTime = 1us});
    EXPECT_EQ(burst(red565, [] {}), (Words{red, black, black}));
    EXPECT_EQ(burst(green565, [&] { data({0}); }), (Words{green, green, black}));
    EXPECT_EQ(burst(blue565, [&] { wait(1us); }), Words(3, blue));
    EXPECT_EQ(burst(red565, [&] { command(0x00); }), Words(3, red));
}

TEST_F(Fault, SkipsPixelsInAReadOfMoreThanOneRow)
{
    Words ramp(48);
    std::iota(ramp.begin(), ramp.end(), 0);
    command(0x2c, ramp);
    board.inject({.readDropRate = 1});
    EXPECT_EQ(query(0x2e, 10), (Words{0, 1, 2, 3, 4, 5, 6, 7, 9, 11}));
}

TEST_F(Fault, GivesNoPixelsRightAfterTheReadCommand)
{
    command(0x2c, {red565, green565});
    board.inject({.readLatency = 2us});
    EXPECT_EQ(query(0x2e, 2), (Words{0, red565}));
    command(0x2e);
    wait(2us);
    EXPECT_EQ(read(2), (Words{red565, green565}));
}

TEST_F(Fault, AnswersOtherBytesThanWereWritten)
{
    board.inject({.readBackDiffers = true});
    EXPECT_EQ(query(0xb1, 1), Words{0xc0});
    EXPECT_EQ(query(0xf1, 1), Words{0xfb});
}

TEST_F(Fault, SlowsTheHostUntilItHasWorkedForAWhile)
{
    const auto timeOf = [&](Picoseconds work) {
        const Picoseconds start = board.now();
        board.work(work);
        return board.now() - start;
    };
    EXPECT_EQ(timeOf(1us), 1us);
    board.inject({.slowdownAtRest = 2.5});
    for (int burst = 0; burst < 100; ++burst, wait(10ms))
        EXPECT_EQ(timeOf(2ms), 5ms);
    EXPECT_EQ(timeOf(8ms), 20ms);
    wait(90ms);
    EXPECT_EQ(timeOf(2ms), 2ms);
    wait(20ms);
    EXPECT_EQ(timeOf(2ms), 5ms);
}

TEST_F(Fault, KeepsThePllFromLocking)
{
    board.inject({.pllNeverLocks = true});
    EXPECT_EQ(query(0xe4, 1), Words{0});
    EXPECT_EQ(at(0, 0), white);
    board.inject({});
    EXPECT_EQ(query(0xe4, 1), Words{4});
}

TEST_F(Fault, HoldsTeAtEitherLevel)
{
    command(0x35, {0x00});
    for (const bool level : {false, true}) {
        board.inject({.teStuck = level});
        for (int line = 0; line < 16; ++line, wait(10us))
            EXPECT_EQ(te(), level);
    }
}

TEST_F(Fault, FailsSoManySpiTransfers)
{
    board.inject({.spiFailures = 2});
    EXPECT_TRUE(board.spiTransferFails());
    EXPECT_TRUE(board.spiTransferFails());
    EXPECT_FALSE(board.spiTransferFails());
}

TEST_F(Fault, BendsDataLines)
{
    EXPECT_EQ(stored({.stuckHigh = lineBit(gpioOf(9))}, 0x0001), 0x0201U);
    EXPECT_EQ(stored({.stuckLow = lineBit(gpioOf(15))}, 0xffff), 0x7fffU);
    EXPECT_EQ(stored({.exchanged = std::pair(gpioOf(0), gpioOf(12))}, 0x0003), 0x1002U);
    // D2 and D4 keep their levels of the command 2Ch.
    EXPECT_EQ(stored({.open = lineBit(gpioOf(2)) | lineBit(gpioOf(4))}, 0x0010), 0x0004U);
}

TEST_F(Fault, BendsReadsToo)
{
    command(0xa1);
    board.inject({.stuckHigh = lineBit(gpioOf(7)), .exchanged = std::pair(gpioOf(0), gpioOf(3))});
    EXPECT_EQ(read(2), (Words{0x88, 0xde}));
}

TEST_F(Fault, InvertsDc)
{
    board.inject({.dcInverted = true});
    command(0x00, {0x28});
    EXPECT_FALSE(board.outputs().displayOn);
}

TEST_F(Fault, LeavesTheHostReadingItsOwnLastWord)
{
    board.inject({.disconnected = true});
    EXPECT_EQ(query(0xa1, 2), (Words{0xa1, 0xa1}));
    EXPECT_TRUE(board.outputs().displayOn);
    board.inject({.resetHeld = true});
    EXPECT_EQ(query(0xa1, 2), (Words{0xa1, 0xa1}));
    EXPECT_FALSE(board.outputs().displayOn);
}

TEST_F(Fault, LosesWordsOnASlowWire)
{
    EXPECT_EQ(stored({.shortestStrobe = 100ns}, 0x1111), 0x1111U);
    EXPECT_EQ(stored({.shortestStrobe = 101ns}, 0x2222), 0x1111U);
    EXPECT_EQ(broken(), Names{});
}

/// Of `count` pixels, by the chip's own count.
int pixelsTaken(const Module &module, const Faults &faults, int count)
{
    Rig rig(module);
    rig.startSsd1289();
    std::string listed;
    rig.board.listCommandsTo([&](const std::string &line) { listed = line; });
    rig.index(0x22);
    rig.board.inject(faults);
    rig.data(Words(count, 0));
    rig.board.endFrame();
    rig.board.listCommandsTo({});
    return std::stoi(listed.substr(listed.rfind(':') + 1));
}

TEST(FaultRate, IsTheShareOfWritesLostOrDoubled)
{
    // Four standard deviations of 1,000 events are 126.
    EXPECT_NEAR(pixelsTaken(ssd1289Module(), {.dropRate = 0.01}, 100'000), 99'000, 126);
    EXPECT_NEAR(pixelsTaken(ssd1289Module(), {.doubleRate = 0.01}, 100'000), 101'000, 126);
}

TEST(FaultRate, FollowsItsSeed)
{
    const auto taken = [](std::uint32_t seed) {
        return pixelsTaken(ssd1289Module(), {.dropRate = 0.5, .seed = seed}, 10'000);
    };
    EXPECT_EQ(taken(1), taken(1));
    EXPECT_NE(taken(1), taken(2));
}

TEST(FaultRate, RisesAsTheStrobeShortens)
{
    const auto errors = [](Picoseconds reliable) {
        Rig rig(ssd1289Module());
        rig.startSsd1289();
        rig.index(0x22);
        rig.board.inject({.reliableStrobe = reliable});
        constexpr int count = 50'000;
        for (int pixel = 0; pixel < count; ++pixel)
            rig.write(true, pixel % 2 ? red565 : blue565);
        // Either error puts two pixels of one colour side by side.
        std::vector<std::uint32_t> pixels = rig.board.glass().pixels;
        pixels.resize(count - 500);
        return static_cast<int>(pixels.end() - std::unique(pixels.begin(), pixels.end()));
    };
    // The rig's shorter phase is 100 ns: two fifths of 250 ns and one of 500.
    EXPECT_EQ(errors(100ns), 0);
    EXPECT_NEAR(errors(250ns), 500, 90);
    EXPECT_GT(errors(500ns), 3000);
}

TEST(FaultOnSpi, LosesOrDoublesAWholeWord)
{
    for (const BusType bus : {BusType::Spi, BusType::Spi3Wire}) {
        EXPECT_EQ(pixelsTaken(ssd1289Module(bus, 8), {.dropStrobe = 3}, 10), 4);
        EXPECT_EQ(pixelsTaken(ssd1289Module(bus, 8), {.doubleStrobe = 3}, 11), 6);
    }
}

TEST(Ssd1289Fault, LetsReadsAdvanceAndTheIdReadZero)
{
    Rig rig(ssd1289Module());
    rig.startSsd1289();
    rig.command(0x22, {red565, green565});
    rig.reg(0x4e, 0);
    rig.board.inject({.readsAdvance = true, .idReadsZero = true});
    rig.query(0x22, 1);
    EXPECT_EQ(rig.read(2), (Words{red565, green565}));
    EXPECT_EQ(rig.query(0x00, 1), Words{0});
}

TEST(Ssd1289Fault, NamesTheOtpValueThatALostIndexSendsToR28)
{
    for (const int lines : {8, 9, 16, 18}) {
        Rig rig(ssd1289Module(BusType::Intel8080, lines));
        rig.reg(0x28, 0x0006);
        rig.board.inject({.dropStrobe = 1});
        rig.reg(0x4e, 0x000a);
        EXPECT_TRUE(rig.broken().contains("otp-write")) << lines << " lines";
    }
}

TEST(Models, SurviveAnyCommandWithAnyWritesLostOrDoubled)
{
    std::mt19937 random(1);
    const auto below = [&](unsigned end) { return static_cast<unsigned>(random() % end); };
    for (const Module &module :
         {ssd1289Module(), ssd1289Module(BusType::Intel8080, 8), ssd1963Module()}) {
        Rig rig(module);
        const bool ssd1289 = module.chip == Chip::Ssd1289;
        rig.board.inject({.dropRate = 0.1,
                          .doubleRate = 0.1,
                          .readDropRate = 0.1,
                          .burstEndWords = 2,
                          .readsAdvance = true});
        for (int round = 0; round < 60; ++round) {
            ssd1289 ? rig.startSsd1289() : rig.startSsd196x();
            for (int command = 0; command < 50; ++command) {
                Words words(below(10));
                std::ranges::generate(words, [&] { return below(1U << module.busWidth); });
                ssd1289 ? rig.index(below(0x50)) : rig.command(below(0x100));
                rig.data(words);
                rig.read(2);
                rig.te();
            }
            rig.board.endFrame();
            ASSERT_EQ(rig.board.glass().size, module.glass);
            ASSERT_GE(rig.board.outputs().refreshHertz, 0);
        }
    }
}

} // namespace
} // namespace ssd::sim::test
