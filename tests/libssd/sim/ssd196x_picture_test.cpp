#include "ssd196x_fixture.h"

namespace ssd::sim::test
{
namespace
{

/// Which of the left column's pixels are not black.
std::string litRows(const Rig &rig)
{
    std::string rows;
    for (int y = 0; y < rig.module.glass.height; ++y)
        rows += rig.at(0, y) == black ? '.' : '#';
    return rows;
}

/// Starts the module, and fills its first 2x2 pixels through the packed 24-bit format.
void showDeepColour(Rig &rig, std::uint32_t colour, const Words &lcdMode)
{
    rig.startSsd196x();
    rig.command(0xb0, lcdMode);
    rig.command(0xf0, {0x02});
    rig.window(0, 0, 1, 1);
    rig.command(0x2c);
    for (int row = 0; row < 2; ++row)
        rig.data({colour >> 8, (colour & 0xff) << 8 | colour >> 16, colour & 0xffff});
}

TEST_F(Ssd1963, FillsItsWindowInEveryAddressMode)
{
    window(2, 3, 3, 4);
    for (const auto &[mode, corners] :
         std::map<std::uint32_t, Words>{{0x00, {red, green, blue, white}},
                                        {0x40, {green, red, white, blue}},
                                        {0x80, {blue, white, red, green}},
                                        {0x20, {red, blue, green, white}},
                                        {0x60, {blue, red, white, green}},
                                        {0xe0, {white, green, blue, red}}}) {
        command(0x36, {mode});
        command(0x2c, {red565, green565, blue565, 0xffff, 0x1234});
        EXPECT_EQ((Words{at(2, 3), at(3, 3), at(2, 4), at(3, 4)}), corners) << std::hex << mode;
    }
}

TEST_F(Ssd1963, ContinuesAWriteAndARead)
{
    command(0x2c, {red565});
    command(0x3c, {0x1234});
    EXPECT_EQ(query(0x2e, 1), Words{red565});
    EXPECT_EQ(query(0x3e, 2), (Words{0x1234, 0}));
    command(0xf0, {0x02});
    EXPECT_EQ(query(0x2e, 3), (Words{0xff00, 0x0010, 0x45a5}));
}

TEST_F(Ssd1963, FlipsAndExchangesOnTheWayOut)
{
    plot(1, 2, red565);
    command(0x36, {0x02});
    EXPECT_EQ(at(6, 2), red);
    command(0x36, {0x01});
    EXPECT_EQ(at(1, 3), red);
    command(0x36, {0x08});
    EXPECT_EQ(at(1, 2), blue);
    command(0x36, {0x14});
    EXPECT_EQ(at(1, 2), red);
}

TEST_F(Ssd1963, ScrollsBetweenItsFixedAreas)
{
    plot(0, 0, red565);
    plot(0, 1, red565);
    command(0x33, {0, 1, 0, 4, 0, 1});
    command(0x37, {0, 2});
    EXPECT_EQ(litRows(*this), "#...#.");
    EXPECT_EQ(query(0x0d, 1), Words{0x83});
    command(0x13);
    EXPECT_EQ(litRows(*this), "##....");
}

// What PicoMite does on real modules, to scroll its text up by a line of 16 rows.
TEST(Ssd1963Flipped, ScrollsTheScreensRowsFirstAndFlipsAfter)
{
    Module module = ssd1963Module();
    module.glass = {8, 64};
    Rig rig(module);
    rig.startSsd196x();
    rig.command(0x36, {0x01});
    rig.command(0x2c, Words(8 * 48, 0));
    rig.data(Words(8 * 16, red565));
    rig.command(0x33, {0, 0, 0, 64, 0, 0});
    rig.command(0x37, {0, 64 - 16});
    rig.command(0x2c, Words(8 * 16, green565));
    for (int y = 0; y < 64; ++y)
        EXPECT_EQ(rig.at(0, y), y < 16 ? green : y < 32 ? red : black) << y;
    EXPECT_EQ(rig.broken(), Names{});
}

TEST_F(Ssd1963, ShowsAPartialAreaEitherWayRound)
{
    command(0x2c, Words(48, 0xffff));
    command(0x30, {0, 1, 0, 2});
    command(0x12);
    EXPECT_EQ(litRows(*this), ".##...");
    command(0x30, {0, 4, 0, 1});
    EXPECT_EQ(litRows(*this), "##..##");
    command(0x13);
    EXPECT_EQ(litRows(*this), "######");
}

TEST_F(Ssd1963, IdlesAndInverts)
{
    plot(0, 0, 0x83f0);
    command(0x39);
    EXPECT_EQ(at(0, 0), red | blue);
    command(0x21);
    EXPECT_EQ(at(0, 0), green);
    command(0x38);
    command(0x20);
    EXPECT_EQ(at(0, 0), 0x847d84U);
}

TEST(Ssd196xGlass, FollowsThePostProcessor)
{
    Rig rig(ssd1963Module());
    showDeepColour(rig, 0x9060a0, {0x20, 0, 0, 7, 0, 5, 0});
    for (const auto &[parameters, colour] :
         std::map<Words, std::uint32_t>{{{0x40, 0x80, 0x40, 1}, 0x9060a0},
                                        {{0x80, 0x80, 0x40, 1}, 0xa040c0},
                                        {{0x40, 0x90, 0x40, 1}, 0xa070b0},
                                        {{0x40, 0x80, 0x00, 1}, 0x757575},
                                        {{0x00, 0x00, 0x00, 0}, 0x9060a0}}) {
        rig.command(0xbc, parameters);
        EXPECT_EQ(rig.at(0, 0), colour);
    }
}

TEST(Ssd196xGlass, Of18BitsLosesTwoBitsUnlessDitheredOrByFrc)
{
    Module module = ssd1963Module();
    module.dataWidth = 18;
    for (const auto &[mode, levels] :
         std::map<std::uint32_t, std::multiset<std::uint32_t>>{{0x00, {0x20, 0x20, 0x20, 0x20}},
                                                               {0x10, {0x20, 0x20, 0x20, 0x24}},
                                                               {0x18, {0x21, 0x21, 0x21, 0x21}}}) {
        Rig rig(module);
        showDeepColour(rig, 0x000021, {mode, 0, 0, 7, 0, 5, 0});
        EXPECT_EQ((std::multiset{rig.at(0, 0), rig.at(1, 0), rig.at(0, 1), rig.at(1, 1)}), levels);
    }
}

TEST(Ssd196xGlass, OfSerialRgbTakesASequenceForEvenAndOddLines)
{
    Module module = ssd1963Module();
    module.glassType = GlassType::SerialRgb;
    Rig rig(module);
    showDeepColour(rig, 0x112233, {0, 0x40, 0, 7, 0, 5, 0b000'011});
    EXPECT_EQ(rig.at(0, 0), 0x112233U);
    EXPECT_EQ(rig.at(0, 1), 0x223311U);
    // Section 9.72's example.
    rig.command(0xe6, {0x00, 0x36, 0x44});
    EXPECT_NEAR(static_cast<double>(rig.board.outputs().pixelClock.hertz), 5.3e6, 1e3);
    rig.command(0xb0, {0, 0x60, 0, 7, 0, 5, 0});
    EXPECT_EQ(rig.at(0, 0), white);
}

TEST(Ssd196xGlass, WithRedAndBlueExchangedAndPoweredByGpio0)
{
    Module module = ssd1963Module();
    module.bgr = module.gpio0PowersGlass = true;
    Rig rig(module);
    rig.startSsd196x();
    rig.command(0x2c, {red565});
    EXPECT_EQ(rig.at(0, 0), white);
    rig.command(0xb8, {0x01, 0x01});
    rig.command(0xba, {0x01});
    EXPECT_EQ(rig.at(0, 0), blue);
    rig.command(0x36, {0x08});
    EXPECT_EQ(rig.at(0, 0), red);
}

TEST_F(Ssd1963, IsWhiteAtTheWrongSize)
{
    command(0xb0, {0x20, 0, 0, 7, 0, 4, 0});
    EXPECT_EQ(at(0, 0), white);
}

TEST_F(Ssd1963, IsDarkWhileOffOrAsleepAndTakesPixelsMeanwhile)
{
    plot(0, 0, red565);
    command(0x28);
    EXPECT_EQ(at(0, 0), black);
    command(0x10);
    wait(5ms);
    command(0x29);
    plot(0, 0, green565);
    EXPECT_EQ(at(0, 0), black);
    EXPECT_TRUE(board.outputs().asleep);
    command(0x11);
    wait(5ms);
    EXPECT_EQ(at(0, 0), green);
    EXPECT_EQ(query(0x0a, 1), Words{0x1c});
}

// Sections 3.2 and 3.3 of the application note.
TEST_F(Ssd1963, WakesFromDeepSleepWithItsPicture)
{
    plot(0, 0, red565);
    command(0x10);
    wait(5ms);
    command(0xe5);
    EXPECT_EQ(board.outputs().systemClock, 0_Hz);
    read(2);
    EXPECT_EQ(query(0xe4, 1), Words{0});
    wait(100us);
    EXPECT_EQ(query(0xe4, 1), Words{4});
    command(0x11);
    EXPECT_EQ(at(0, 0), red);
}

TEST(Ssd196xGlass, OfAModuleThatInitialisesItselfNeedsOnlyAPixelFormat)
{
    Rig rig({.chip = Chip::Ssd1961, .glass = {480, 272}, .initialisesItself = true, .busWidth = 8});
    EXPECT_EQ(rig.at(479, 271), black);
    rig.wait(1500ms);
    rig.command(0xf0, {0x00});
    rig.window(479, 271, 479, 271);
    rig.command(0x2c, {0xff, 0x00, 0x00});
    rig.board.endFrame();
    EXPECT_EQ(rig.at(479, 271), red);
    EXPECT_NEAR(rig.board.outputs().refreshHertz, 60, 0.1);
    EXPECT_EQ(rig.broken(), Names{});
}

} // namespace
} // namespace ssd::sim::test
