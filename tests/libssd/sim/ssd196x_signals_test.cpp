#include "ssd196x_fixture.h"

namespace ssd::sim::test
{
namespace
{

// The rig's scan has 4 lines before the 6 that are shown and 6 after, each of 10 us.
constexpr Picoseconds lineTime = 10us;
constexpr Picoseconds pixelTime = 100ns;

/// Restarts the scan, and moves to the middle of its first pixel.
void goToVsync(Rig &rig)
{
    rig.command(0x28);
    rig.command(0x29);
    rig.wait(16 * lineTime - rig.times.hold - rig.times.rest + pixelTime / 2);
}

template <typename Probe>
std::string waveform(Rig &rig, int samples, Picoseconds step, Probe probe)
{
    goToVsync(rig);
    std::string levels;
    for (; samples > 0; --samples, rig.wait(step))
        levels += probe() ? '#' : '_';
    return levels;
}

TEST(ApplicationNote, GivesTheTimingOfItsPanel)
{
    Rig rig({.chip = Chip::Ssd1961, .glass = {480, 640}});
    rig.startSsd196x();
    rig.command(0xe6, {0x03, 0x85, 0x1d});
    rig.command(0xb0, {0x0c, 0x00, 0x01, 0xdf, 0x02, 0x7f, 0x00});
    rig.command(0xb4, {0x02, 0x07, 0x00, 0x10, 0x07, 0x00, 0x00});
    rig.command(0xb6, {0x02, 0x87, 0x00, 0x04, 0x01, 0x00, 0x00});
    rig.command(0xbe, {0x08, 0x80, 0x01});
    rig.command(0xb8, {0x0e, 0x01});
    rig.command(0xba, {0x0e});

    const Outputs outputs = rig.board.outputs();
    EXPECT_EQ(outputs.systemClock, 100_MHz);
    EXPECT_NEAR(static_cast<double>(outputs.pixelClock.hertz), 22e6, 100);
    EXPECT_TRUE(outputs.pixelClockInverted);
    EXPECT_NEAR(outputs.refreshHertz, 65, 0.5);
    EXPECT_EQ(outputs.horizontal, (SyncTiming{520, 480, 8, 8, false}));
    EXPECT_EQ(outputs.horizontal.frontPorch(), 24);
    EXPECT_EQ(outputs.vertical, (SyncTiming{648, 640, 2, 2, false}));
    EXPECT_NEAR(outputs.pwm.hertz, 170, 0.5);
    EXPECT_EQ(outputs.pwm.duty, 0.5);
    EXPECT_EQ(outputs.gpioOutputs, 0x0eU);
    EXPECT_EQ(outputs.gpioLevels, 0x0eU);
    EXPECT_EQ(rig.broken(), Names{"parameter-count"});
}

TEST_F(Ssd1963, SetsItsSyncPolarities)
{
    command(0xb0, {0x22, 0, 0, 7, 0, 5, 0});
    EXPECT_TRUE(board.outputs().horizontal.syncActiveHigh);
    EXPECT_FALSE(board.outputs().vertical.syncActiveHigh);
}

TEST_F(Ssd1963, AnswersWithItsIdAndItsSettings)
{
    EXPECT_EQ(query(0xa1, 5), (Words{0x01, 0x57, 0x61, 0x01, 0xff}));
    EXPECT_EQ(query(0xe3, 3), (Words{0x1d, 0x22, 0x04}));
    EXPECT_EQ(query(0xb1, 7), (Words{0x20, 0, 0, 7, 0, 5, 0}));
    command(0x36, {0xab});
    EXPECT_EQ(query(0x0b, 1), Words{0xa8});
    command(0x01);
    wait(5ms);
    EXPECT_EQ(query(0xb5, 4), (Words{0x02, 0xaf, 0x00, 0x20}));
    EXPECT_EQ(query(0xf1, 1), Words{0x05});
    EXPECT_EQ(query(0x0a, 1), Words{0x08});
    EXPECT_EQ(board.outputs().systemClock, 100_MHz);
}

// Section 9.32.
TEST_F(Ssd1963, AnswersOnlyWithDcHigh)
{
    command(0xa1);
    EXPECT_NE(read(2, false), (Words{0x01, 0x57}));
}

TEST(WarmStart, KeepsTheOldPllUnlessItIsDeselectedFirst)
{
    for (const bool deselects : {false, true}) {
        Rig rig(ssd1963Module());
        rig.startSsd196x();
        if (deselects)
            rig.command(0xe0, {0x00});
        rig.command(0xe2, {32, 2, 4});
        rig.command(0xe0, {0x01});
        rig.wait(100us);
        rig.command(0xe0, {0x03});
        EXPECT_EQ(rig.board.outputs().systemClock, deselects ? 110_MHz : 100_MHz);
    }
}

TEST_F(Ssd1963, SelectsAGammaCurveAndPowersThePanelThroughGpio0)
{
    EXPECT_EQ(board.outputs().settings["GAMAS"], 3);
    command(0x26, {0x02});
    EXPECT_EQ(board.outputs().settings["GAMAS"], 1);
    EXPECT_EQ(board.outputs().gpioLevels, 0U);
    command(0x11);
    EXPECT_EQ(board.outputs().gpioLevels, 1U);
}

// Section 4.2 of the application note.
TEST_F(Ssd1963, HandsItsPwmToDbc)
{
    command(0xbe, {0x01, 0xff, 0x09, 0x33, 0x00, 0x00});
    command(0xd4, {0x00, 0x16, 0x80, 0x00, 0x38, 0x40, 0x00, 0x87, 0x00});
    command(0xd0, {0x0d});
    Outputs outputs = board.outputs();
    EXPECT_NEAR(outputs.pwm.hertz, 760, 5);
    EXPECT_DOUBLE_EQ(outputs.pwm.duty, 0.2);
    EXPECT_EQ(outputs.settings["DBC"], 3);
    EXPECT_EQ(outputs.settings["DBC_TH1"], 640 * 480 * 3 / 16 / 10);
    EXPECT_EQ(outputs.settings["DBC_TH3"], 640 * 480 * 3 / 16 * 6 / 10);
}

// Section 5.1 of the application note.
TEST_F(Ssd1963, GeneratesAPulseEveryEightPixels)
{
    command(0xb8, {0xff, 0x01});
    command(0xc0, {0x80, 0x00, 0x02, 0x00, 0x01, 0x08, 0x07});
    command(0xc8, {0x00, 0xfe});
    EXPECT_EQ(waveform(*this, 12, pixelTime, [&] { return board.outputs().gpioLevels & 1; }),
              "__#_______#_");
}

TEST_F(Ssd1963, CombinesGeneratorsOfLinesAndFrames)
{
    command(0xb8, {0xff, 0x01});
    command(0xc2, {0x80, 0x00, 0x01, 0x00, 0x00, 0x10, 0x02}); // line 1 of every 3
    command(0xc4, {0x80, 0x00, 0x08, 0x00, 0x02, 0x18, 0x00}); // lines 3 to 8
    command(0xce, {0b0'01'0'10'10, 0x80});                     // the two, ANDed
    EXPECT_EQ(waveform(*this, 16, lineTime, [&] { return board.outputs().gpioLevels & 8; }),
              "____#__#________");
}

TEST_F(Ssd1963, RaisesTeInTheBlankingOrFromALine)
{
    const auto tearing = [&] { return waveform(*this, 16, lineTime, [&] { return te(); }); };
    EXPECT_EQ(tearing(), "________________");
    command(0x35, {0x00});
    EXPECT_EQ(tearing(), "####______######");
    command(0x44, {0, 3});
    EXPECT_EQ(tearing(), "####___#########");
    command(0x34);
    EXPECT_EQ(tearing(), "________________");
}

// Section 9.30: the command "takes affect on the frame following the current frame".
TEST_F(Ssd1963, MovesItsTearLineWithTheNextScan)
{
    command(0x35, {0x00});
    goToVsync(*this);
    command(0x44, {0, 3});
    std::string levels;
    for (int line = 0; line < 32; ++line, wait(lineTime))
        levels += te() ? '#' : '_';
    EXPECT_EQ(levels.substr(0, 16), "####______######");
    EXPECT_EQ(levels.substr(16), "####___#########");
}

TEST_F(Ssd1963, TellsItsScanLine)
{
    goToVsync(*this);
    wait(7 * lineTime);
    EXPECT_EQ(query(0x45, 2), (Words{0, 3}));
}

TEST_F(Ssd1963, TearsOnlyIfTheScanCrossesAFramesChanges)
{
    const auto drawAtLine = [&](int line, std::uint32_t colour) {
        goToVsync(*this);
        wait(line * lineTime);
        plot(0, 0, colour);
        plot(0, 5, colour);
        board.endFrame();
        return board.tornFrames();
    };
    EXPECT_EQ(drawAtLine(0, red565), 0U);
    EXPECT_EQ(drawAtLine(11, green565), 0U);
    EXPECT_EQ(drawAtLine(6, green565), 0U); // nothing changes
    EXPECT_EQ(drawAtLine(6, blue565), 1U);
}

TEST_F(Ssd1963, DoesNotTearBehindTheScan)
{
    goToVsync(*this);
    wait(4 * lineTime);
    for (int y = 0; y < 6; ++y, wait(2 * lineTime))
        plot(0, y, red565);
    board.endFrame();
    EXPECT_EQ(board.tornFrames(), 0U);
}

} // namespace
} // namespace ssd::sim::test
