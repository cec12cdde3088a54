#include "rig.h"

namespace ssd::sim::ssd190x
{
namespace
{

TEST(Ssd190xClocks, DivideAsInTables11_2And11_3)
{
    Module module = moduleOf();
    module.crystal = 48_MHz;
    Rig rig(module);
    rig.start(1);
    rig.set({{0x04, 0x10}});
    EXPECT_EQ(rig.outputs().systemClock, 24_MHz);
    for (const auto &[select, megahertz] :
         Writes{{0x00, 24}, {0x20, 8}, {0x40, 3}, {0x01, 48}, {0x11, 24}, {0x32, 12}, {0x72, 6}}) {
        rig.set({{0x05, select}});
        EXPECT_EQ(rig.outputs().pixelClock.hertz, megahertz * 1'000'000) << select;
    }
}

TEST(Ssd190xSignals, FollowTable10_14)
{
    Rig rig;
    rig.configure();
    rig.set({{0x16, 20}, {0x20, 0x89}, {0x22, 2}, {0x24, 1}, {0x26, 1}});
    EXPECT_TRUE(rig.outputs().asleep);
    EXPECT_EQ(rig.outputs().pixelClock, 0_Hz);
    rig.wake();

    const Outputs outputs = rig.outputs();
    EXPECT_TRUE(outputs.displayOn);
    EXPECT_EQ(outputs.horizontal, (SyncTiming{96, 64, 10, 25 - 3 - 10, true}));
    EXPECT_EQ(outputs.vertical, (SyncTiming{40, 32, 2, 4 - 1 - 2, false}));
    EXPECT_DOUBLE_EQ(outputs.refreshHertz, 10e6 / (96 * 40));
}

TEST(Ssd190xSignals, FitTheHrTftOfTable10_20)
{
    Rig rig(moduleOf({160, 160}, Chip::Ssd1906, GlassType::HrTft));
    rig.configure(8, 0x62);
    rig.set({{0x12, 22}, {0x22, 12}, {0x20, 1}, {0x16, 17}, {0x38, 0x10}, {0xac, 0x7f}, {0xa0, 0}});
    const Outputs outputs = rig.outputs();
    EXPECT_EQ(outputs.horizontal.syncWidth + outputs.horizontal.backPorch, 5);
    EXPECT_TRUE(outputs.pixelClockInverted);
    EXPECT_EQ(outputs.gpioOutputs, 0x7fU);
    EXPECT_EQ(outputs.gpioLevels, 0x70U);
    EXPECT_EQ(rig.broken(), Names{});
}

TEST(Ssd190xPwm, FollowsFigure7_3)
{
    Rig rig;
    rig.start();
    const auto after = [&](const Writes &writes) {
        rig.set(writes);
        return rig.outputs().pwm;
    };
    EXPECT_EQ(after({{0xb1, 0x30}, {0xb3, 64}}), (PwmSignal{0, 0}));
    EXPECT_EQ(after({{0xb0, 0x10}}), (PwmSignal{40e6 / 8 / 256, 0.25}));
    EXPECT_EQ(after({{0xb1, 0xc0}, {0xb3, 255}}), (PwmSignal{40e6 / 4096 / 256, 255.0 / 256}));
    EXPECT_EQ(after({{0xb1, 0xd0}}).hertz, 40e6 / 256);
    EXPECT_EQ(after({{0xa0, 1}}), (PwmSignal{0, 0}));
    EXPECT_EQ(after({{0xb0, 0x90}}), (PwmSignal{0, 1}));
}

TEST(Ssd190xContrast, ComesInBursts)
{
    Rig rig;
    rig.start();
    rig.set({{0xb1, 0x0e}, {0xb2, 9}, {0xb0, 1}, {0xb0, 3}}); // 10 pulses of 6.4 us
    EXPECT_EQ(rig.outputs().contrast, (PwmSignal{40e6 / 128 / 2, 0.5}));
    rig.context.now += 63us;
    EXPECT_EQ(rig.get(0xb0), 0x07);
    rig.context.now += 1us;
    EXPECT_EQ(rig.get(0xb0), 0x03);
    EXPECT_EQ(rig.outputs().settings.at("CV pulses"), 10);

    rig.set({{0xb0, 3}}); // no burst, for the start bit was not cleared
    EXPECT_EQ(rig.outputs().contrast, (PwmSignal{0, 0}));
    rig.set({{0xb0, 1}, {0xb0, 3}});
    rig.context.now += 20us;
    rig.set({{0xb0, 8}});
    EXPECT_EQ(rig.outputs().settings.at("CV pulses"), 13);
    EXPECT_EQ(rig.outputs().contrast, (PwmSignal{0, 1}));
}

TEST(Ssd190xGpio, DrivesOutputsAndReadsEnabledInputs)
{
    Rig rig;
    rig.start();
    rig.cpu.chip().driveGpio(0x53);
    rig.set({{0xa8, 0x0f}, {0xac, 0x25}, {0xad, 0x80}});
    EXPECT_EQ(rig.outputs().gpioOutputs, 0x0fU);
    EXPECT_EQ(rig.outputs().gpioLevels, 0x05U);
    EXPECT_EQ(rig.outputs().settings.at("GPO"), 1);
    EXPECT_EQ(rig.get(0xac), 0x05);
    rig.set({{0xa9, 0x80}});
    EXPECT_EQ(rig.get(0xac), 0x55);
}

/// 40 lines of 9.6 us, of which 4 to 35 are shown. Pages are 800h bytes.
class Ssd190xScan : public testing::Test, public Rig
{
protected:
    Ssd190xScan()
    {
        start();
        woke_ = context.now;
    }

    void goTo(int scan, int line) { context.now = woke_ + (scan * 40 + line) * 9600ns; }
    int scannedStart() const { return outputs().settings.at("start address"); }

    void drawRows(const std::vector<int> &rows, int page = 0)
    {
        ++color_;
        for (int row : rows)
            poke(page * 0x800 + row * 64, {color_});
    }

    std::uint64_t tornAfterFrame()
    {
        front.model->endFrame();
        return front.model->tornFrames();
    }

private:
    Picoseconds woke_;
    int color_ = 0;
};

TEST_F(Ssd190xScan, ShowsTheVerticalBlankInItsStatusBit)
{
    for (const auto &[line, status] : Writes{{3, 0x80}, {4, 0}, {35, 0}, {36, 0x80}, {44, 0}}) {
        goTo(1000, line);
        EXPECT_EQ(get(0xa0), status) << line;
    }
}

TEST_F(Ssd190xScan, TearsOnlyIfTheBeamCrossesAFrame)
{
    goTo(0, 37);
    drawRows({0, 31});
    EXPECT_EQ(tornAfterFrame(), 0U);
    goTo(1, 20);
    drawRows({0, 10});
    EXPECT_EQ(tornAfterFrame(), 0U);
    goTo(2, 20);
    drawRows({0, 31});
    EXPECT_EQ(tornAfterFrame(), 1U);

    goTo(3, 37);
    drawRows({0});
    goTo(6, 37);
    drawRows({31});
    EXPECT_EQ(tornAfterFrame(), 4U);
}

TEST_F(Ssd190xScan, TearsAcrossTheRowsOfATurnedImage)
{
    set({{0x71, 1}, {0x74, 7}, {0x78, 8}});
    tornAfterFrame();
    goTo(2, 20);
    poke(0, {1}); // the image's left edge is the last line of the glass
    poke(63 * 32, {1});
    EXPECT_EQ(tornAfterFrame(), 0U);
    goTo(3, 20);
    poke(0, {2});
    poke(31, {2});
    EXPECT_EQ(tornAfterFrame(), 1U);
}

TEST_F(Ssd190xScan, FlipsPagesInTheVerticalBlank)
{
    goTo(0, 20);
    drawRows({0, 31}, 1);
    setWide(0x74, 0x200, 3);
    EXPECT_EQ(glass().at(0, 0), red);
    goTo(1, 3);
    EXPECT_EQ(scannedStart(), 0);
    goTo(1, 5);
    EXPECT_EQ(scannedStart(), 0x200);
    EXPECT_EQ(tornAfterFrame(), 0U);
    drawRows({31}, 0);
    EXPECT_EQ(tornAfterFrame(), 0U);
}

TEST_F(Ssd190xScan, TearsIfThePageOnItsWayOutIsDrawnOn)
{
    goTo(0, 20);
    setWide(0x74, 0x200, 3);
    EXPECT_EQ(tornAfterFrame(), 0U);
    drawRows({31}, 0);
    EXPECT_EQ(tornAfterFrame(), 1U);
}

TEST_F(Ssd190xScan, TearsIfAScanStartsBetweenTheBytesOfAnAddress)
{
    goTo(0, 39);
    set({{0x74, 0x10}});
    goTo(1, 5);
    set({{0x75, 0x02}});
    EXPECT_EQ(scannedStart(), 0x10);
    EXPECT_EQ(tornAfterFrame(), 1U);
}

} // namespace
} // namespace ssd::sim::ssd190x
