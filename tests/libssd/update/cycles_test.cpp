// What updates cost on the bus. Cycle counts are exact, so these are no timed tests.
#include <cmath>

#include "workloads.h"

namespace ssd::test
{
namespace
{

std::uint64_t cyclesToShow(Rig &rig, const Picture &picture)
{
    const auto before = rig.panel->statistics().cycles;
    rig.panel->show(picture.frame());
    EXPECT_TRUE(rig.shows(picture));
    EXPECT_TRUE(rig.brokeNoRule());
    return rig.panel->statistics().cycles - before;
}

Picture noisePicture(Size size, Random &random)
{
    Picture picture(size);
    picture.noise({0, 0, size.width, size.height}, random);
    return picture;
}

TEST(Cycles, StayBelowThePeersOnEveryWorkloadAndThePictureStaysExact)
{
    double gain = 1;
    for (const Workload &workload : workloads) {
        SCOPED_TRACE(workload.name);
        Settings settings = workload.settings();
        settings.sim.host = Host::Pi5; // the fewest stores to simulate
        Rig rig(settings);
        const auto frames = workload.frames();
        const double cycles = cyclesPerUpdate(*rig.panel, frames);
        EXPECT_LE(cycles, 1.02 * workload.peerCycles);
        gain *= workload.peerCycles / cycles;

        Rig fresh(settings);
        fresh.panel->show({frames.back(), workload.size});
        EXPECT_TRUE(rig.board.glass() == fresh.board.glass());
        EXPECT_TRUE(rig.brokeNoRule());
    }
    EXPECT_GE(std::pow(gain, 1.0 / std::size(workloads)), 2.75);
}

TEST(Cycles, OfAnUnchangedFrameAreNoneAndNoPinMoves)
{
    Random random(1);
    for (const Settings &settings : {ssd1289(), ssd196x()}) {
        Rig rig(settings);
        const Picture picture = noisePicture(rig.panel->size(), random);
        rig.panel->show(picture.frame());
        const Picoseconds before = rig.board.now();
        EXPECT_EQ(cyclesToShow(rig, picture), 0u);
        EXPECT_EQ(rig.board.now(), before);
    }
}

TEST(Statistics, CountThePixelsThatWereSentAndNotTheirRectangle)
{
    Rig rig(ssd196x());
    Picture picture(rig.panel->size());
    rig.panel->show(picture.frame());
    const auto before = rig.panel->statistics().pixels;
    picture.fill({0, 0, 20, 1}, 1);
    picture.fill({0, 1, 5, 1}, 1);
    rig.panel->show(picture.frame());
    EXPECT_EQ(rig.panel->statistics().pixels - before, 25u);
}

TEST(Cycles, OfTheWorstCasesAreNoMoreThanAFullFrames)
{
    Random random(2);
    for (const Settings &settings : {ssd1289(), ssd196x({200, 100})}) {
        Rig rig(settings);
        const Size size = rig.panel->size();
        Picture picture = noisePicture(size, random);
        const auto fullFrame = cyclesToShow(rig, picture);

        for (const Size step : {Size{1, 1}, {2, 1}, {1, 2}, {2, 2}, {5, 1}, {7, 1}, {8, 1}}) {
            for (int y = 0; y < size.height; y += step.height)
                for (int x = y % step.width; x < size.width; x += step.width)
                    picture.noise({x, y, 1, 1}, random);
            EXPECT_LE(cyclesToShow(rig, picture), fullFrame) << step.width << "x" << step.height;
        }
    }
}

/// Each burst of pixels has an address, which adds under 1%.
std::uint64_t withAddresses(int pixels)
{
    return pixels + pixels / 100;
}

/// Scrolls some rows, draws what comes into view, and returns the cycles that it took.
std::uint64_t scrollBy(int by, int top, int bottom, Rig &rig, Picture &picture, Random &random)
{
    picture.scroll(top, bottom, by);
    picture.noise({0, by > 0 ? bottom - by : top, picture.size().width, std::abs(by)}, random);
    return cyclesToShow(rig, picture);
}

TEST(Scrolling, SendsOnlyTheNewRowsInEitherDirectionAndRoundTheWrap)
{
    Random random(3);
    for (Settings settings : {ssd1289(), ssd196x({120, 90})}) {
        settings.panel.rotate = 180;
        Rig rig(settings);
        const auto [width, height] = rig.panel->size();
        Picture picture = noisePicture(rig.panel->size(), random);
        rig.panel->show(picture.frame());
        for (const int by : {16, 16, 1, -40, -7, 33, 33, 33})
            EXPECT_LE(scrollBy(by, 0, height, rig, picture, random),
                      withAddresses(std::abs(by) * width) + 30);
    }
}

TEST(Scrolling, LeavesStatusBarsAloneOnAnSsd196x)
{
    Random random(4);
    Rig rig(ssd196x({120, 90}));
    Picture picture = noisePicture({120, 90}, random);
    rig.panel->show(picture.frame());
    for (int line = 0; line < 12; ++line)
        EXPECT_LE(scrollBy(8, 10, 75, rig, picture, random), 8 * 120 + 40u);
}

TEST(Scrolling, FollowsAnAreaThatChanges)
{
    Random random(5);
    Rig rig(ssd196x({120, 200}));
    Picture picture = noisePicture({120, 200}, random);
    rig.panel->show(picture.frame());
    for (int line = 0; line < 5; ++line)
        scrollBy(8, 0, 200, rig, picture, random);
    for (int line = 0; line < 6; ++line)
        EXPECT_LE(scrollBy(8, 30, 170, rig, picture, random), 140 * 120 + 11u);
    EXPECT_LE(scrollBy(8, 30, 170, rig, picture, random), 8 * 120 + 40u);
}

TEST(Scrolling, IsNotUsedWhereItWouldCostMore)
{
    Random random(6);
    Rig rig(ssd1289());
    Picture picture = noisePicture({240, 320}, random);
    rig.panel->show(picture.frame());
    EXPECT_LE(scrollBy(8, 100, 160, rig, picture, random), withAddresses(60 * 240) + 7);
}

TEST(Scrolling, CanBeTurnedOff)
{
    Random random(7);
    Settings settings = ssd196x({120, 90});
    settings.panel.scroll = false;
    Rig rig(settings);
    Picture picture = noisePicture({120, 90}, random);
    rig.panel->show(picture.frame());
    EXPECT_GE(scrollBy(8, 0, 90, rig, picture, random), 120 * 90u);
}

} // namespace
} // namespace ssd::test
