#include <gmock/gmock.h>

#include "rig.h"
#include "sim/xpt2046.h"
#include "touch/calibrator.h"

namespace ssdfb
{
namespace
{

using namespace std::chrono_literals;
using ssd::test::below;

constexpr ssd::Size largeLcd{800, 480};

/// Where the driver has the finger just before it lifts.
Point sensed(ssd::test::Rig &rig, Point onLcd)
{
    auto &touch = *rig.panel->feature<ssd::Touchscreen>();
    Point last;
    touch.setHandler([&](auto point) {
        if (point)
            last = {point->x / 4096.0, point->y / 4096.0};
    });
    rig.board.touch()->press({.from = {onLcd.x, onLcd.y}, .duration = 80ms});
    while (const auto interval = touch.poll())
        rig.board.pass(*interval);
    touch.setHandler({});
    return last;
}

TEST(Calibration, PutsEveryPressOnALargeLcdWithinTwoPixelsHoweverThePlateIsConnected)
{
    ssd::Settings settings = ssd::test::ssd196x();
    settings.touch.controller = ssd::TouchController::Xpt2046;
    ssd::test::Rig rig(settings);
    ssd::test::Random random(1);
    for (int way = 0; way < 8; ++way) {
        rig.board.touch()->plate().connect({(way & 1) != 0, (way & 2) != 0, (way & 4) != 0});
        Calibrator calibrator(largeLcd);
        while (!calibrator.complete())
            calibrator.addPress(sensed(rig, calibrator.target()));
        const Affine calibration = calibrator.fit();

        for (int press = 0; press < 50; ++press) {
            const int x = below(800, random);
            const int y = below(480, random);
            const Point onSensor = sensed(rig, {(x + 0.5) / 800, (y + 0.5) / 480});
            const Pixel landed = pixelAt(calibration(onSensor), largeLcd);
            EXPECT_LE(std::max(std::abs(landed.x - x), std::abs(landed.y - y)), 2) << way;
        }
    }
}

TEST(Calibration, RefusesPressesOnOneLineOrWithOneFarOff)
{
    const auto fitOf = [](auto press) {
        Calibrator calibrator(largeLcd);
        while (!calibrator.complete())
            calibrator.addPress(press(calibrator.target(), calibrator.pressesTaken()));
        return calibrator.fit();
    };
    EXPECT_THROW(fitOf([](Point, int) { return Point{0.5, 0.5}; }), ssd::Error);
    EXPECT_THROW(fitOf([](Point at, int) { return Point{at.x, at.x}; }), ssd::Error);
    for (int missed = 0; missed < Calibrator::targets; ++missed) {
        const auto offBy = [missed](double pixels) {
            return [=](Point at, int n) {
                return Point{at.x + (n == missed) * pixels / 800, at.y};
            };
        };
        EXPECT_NO_THROW(fitOf(offBy(8)));
        EXPECT_THROW(fitOf(offBy(50)), ssd::Error);
    }
}

TEST(TouchGeometry, AMirroredScreenIsTouchedThroughItsBarsAndItsCrop)
{
    constexpr ssd::Size frame{320, 240};
    constexpr ssd::Size screen{1920, 1080};
    const auto onScreen = [&](std::optional<ssd::Rect> crop, Point pixel) {
        const Viewport viewport{screen, place(screen, crop, Scaling::Fit, frame)};
        const Pixel found =
            pixelAt(frameToSource(viewport, frame)({pixel.x / 320, pixel.y / 240}), screen);
        return std::pair(found.x, found.y);
    };
    // A sixth of the size, between bars of 30 rows.
    EXPECT_EQ(onScreen({}, {10.1, 40.1}), std::pair(60, 60));
    EXPECT_EQ(onScreen({}, {319.9, 239}), std::pair(1919, 1079));
    EXPECT_EQ(onScreen(ssd::Rect{1000, 500, 320, 240}, {7.5, 9.5}), std::pair(1007, 509));
}

} // namespace
} // namespace ssdfb
