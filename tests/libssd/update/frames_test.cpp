#include <algorithm>
#include <climits>
#include <thread>

#include "rig.h"

namespace ssd::test
{
namespace
{

constexpr Size framed{64, 48};

TEST(Frames, OfTheWrongShapeAreRefusedAndChangeNothing)
{
    Rig rig(ssd196x(framed));
    Picture picture(framed);
    picture.fill({3, 4, 5, 6}, 0xffff);
    rig.panel->show(picture.frame());

    const std::vector<std::byte> bytes(2 * framed.area());
    EXPECT_THROW(rig.panel->show({bytes, {48, 64}}), Error);
    EXPECT_THROW(rig.panel->show({std::span(bytes).subspan(1), framed}), Error);
    EXPECT_THROW(rig.panel->show({bytes, framed, PixelFormat::Xrgb8888}), Error);
    EXPECT_THROW(rig.panel->show({bytes, framed, PixelFormat::Rgb565, 127}), Error);
    EXPECT_THROW(rig.panel->show({bytes, framed, PixelFormat::Rgb565, SIZE_MAX}), Error);
    rig.panel->send();
    EXPECT_TRUE(rig.shows(picture));
}

TEST(Frames, MayHaveAStrideAndStartAtAnOddAddress)
{
    Random random(1);
    for (const int rotate : {0, 180}) {
        Settings settings = ssd196x(framed);
        settings.panel.rotate = rotate;
        Rig rig(settings);
        Picture picture(framed);
        picture.noise({0, 0, 64, 48}, random);

        constexpr std::size_t stride = 131;
        std::vector<std::byte> padded(1 + 47 * stride + 128);
        for (std::size_t y = 0; y < 48; ++y)
            std::ranges::copy(picture.frame().bytes.subspan(y * 128, 128), &padded[1 + y * stride]);
        rig.panel->show({std::span(padded).subspan(1), framed, PixelFormat::Rgb565, stride});
        EXPECT_TRUE(rig.shows(picture));
    }
}

TEST(Frames, MayChangeTheirFormat)
{
    Random random(2);
    Rig rig(ssd196x(framed));
    for (const auto format :
         {PixelFormat::Rgb565, PixelFormat::Xrgb8888, PixelFormat::Rgb565, PixelFormat::Xrgb8888}) {
        Picture picture(framed, format);
        rig.panel->show(picture.frame(), picture.changeSomehow(random));
        EXPECT_TRUE(rig.shows(picture));
    }
}

TEST(Frames, MayHaveDamageThatReachesOutside)
{
    Rig rig(ssd196x(framed));
    Picture picture(framed);
    rig.panel->show(picture.frame());
    picture.fill({60, 40, 4, 8}, 0xffff);
    EXPECT_FALSE(rig.panel->stage(picture.frame(), Rect{-9, 100, 200, 5}));
    rig.panel->show(picture.frame(), Rect{60, -5, INT_MAX, INT_MAX});
    EXPECT_TRUE(rig.shows(picture));
}

TEST(Frames, ThatAreNotSentYetGiveWayToTheNewest)
{
    Rig rig(ssd196x(framed));
    const Picture black(framed);
    Picture marked(framed);
    marked.fill({1, 1, 9, 9}, 0xffff);
    rig.panel->show(black.frame());

    EXPECT_TRUE(rig.panel->stage(marked.frame()));
    EXPECT_TRUE(rig.panel->stage(black.frame()));
    rig.panel->send();
    EXPECT_EQ(rig.panel->statistics().updates, 1u);
}

TEST(Frames, MayBeStagedWhileAnotherThreadSends)
{
    Random random(3);
    Rig rig(ssd196x(framed));
    Picture picture(framed);
    picture.noise({0, 0, 64, 48}, random);
    {
        const std::jthread sender([&](const std::stop_token &stop) {
            while (!stop.stop_requested())
                rig.panel->send();
        });
        for (int frame = 0; frame < 2000; ++frame)
            rig.panel->stage(picture.frame(), picture.changeSomehow(random));
    }
    rig.panel->send();
    EXPECT_TRUE(rig.shows(picture));
    EXPECT_TRUE(rig.brokeNoRule());
}

} // namespace
} // namespace ssd::test
