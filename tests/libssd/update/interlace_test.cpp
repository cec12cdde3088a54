#include "rig.h"

namespace ssd::test
{
namespace
{

constexpr Rect interlacedScreen{0, 0, 64, 48};

class Interlacing : public testing::Test
{
protected:
    Interlacing() { rig.panel->show(picture.frame()); }

    void sendField()
    {
        rig.panel->stage(picture.frame());
        rig.panel->feature<Interlace>()->sendField();
    }

    /// The rows of the screen that are as in the picture, with the top one in bit 0.
    std::uint64_t exactRows()
    {
        const Image screen = rig.board.glass();
        std::uint64_t rows = 0;
        for (int y = 0; y < interlacedScreen.height; ++y) {
            bool exact = true;
            for (int x = 0; x < interlacedScreen.width; ++x)
                exact &= (screen.pixels[y * interlacedScreen.width + x] & 0xf8fcf8) ==
                         picture.colour(x, y);
            rows |= std::uint64_t{exact} << y;
        }
        return rows;
    }

    Random random{1};
    Rig rig{ssd196x({64, 48})};
    Picture picture{{64, 48}};
};

TEST_F(Interlacing, SendsOddAndEvenRowsInTurnAndThenTheRest)
{
    for (const std::uint64_t field : {0xaaaa'aaaa'aaaaU, 0x5555'5555'5555U, 0xaaaa'aaaa'aaaaU}) {
        picture.noise(interlacedScreen, random);
        sendField();
        EXPECT_EQ(exactRows(), field);
    }
    const auto before = rig.panel->statistics().pixels;
    rig.panel->send();
    EXPECT_TRUE(rig.shows(picture));
    EXPECT_EQ(rig.panel->statistics().pixels - before, 64U * 24);
}

TEST_F(Interlacing, LeavesSmallUpdatesAndScrollingWhole)
{
    picture.noise({8, 8, 8, 16}, random);
    sendField();
    EXPECT_TRUE(rig.shows(picture));

    picture.noise(interlacedScreen, random);
    rig.panel->show(picture.frame());
    picture.scroll(0, 48, 8);
    picture.noise({0, 40, 64, 8}, random);
    sendField();
    EXPECT_TRUE(rig.shows(picture));
}

TEST_F(Interlacing, EndsExactAfterAnyChanges)
{
    for (int round = 0; round < 100; ++round) {
        for (int fields = below(5, random); fields >= 0; --fields) {
            picture.changeSomehow(random);
            sendField();
        }
        rig.panel->send();
        ASSERT_TRUE(rig.shows(picture)) << round;
    }
    EXPECT_TRUE(rig.brokeNoRule());
}

} // namespace
} // namespace ssd::test
