#include <algorithm>

#include "rig.h"

namespace ssd::sim::ssd190x
{
namespace
{

using Colors = std::vector<std::uint32_t>;

Colors firstPixels(const Rig &rig, int count)
{
    Colors pixels = rig.glass().pixels;
    pixels.resize(count);
    return pixels;
}

int litPixels(const Image &image)
{
    return image.size.area() - static_cast<int>(std::ranges::count(image.pixels, black));
}

/// Where the top left pixel of `color` is, and how far the colour reaches.
Rect boundsOf(const Image &image, std::uint32_t color)
{
    const auto first = std::ranges::find(image.pixels, color) - image.pixels.begin();
    const auto count = std::ranges::count(image.pixels, color);
    Rect area{static_cast<int>(first % image.size.width),
              static_cast<int>(first / image.size.width)};
    while (count && area.right() < image.size.width && image.at(area.right(), area.y) == color)
        ++area.width;
    area.height = count ? static_cast<int>(count / area.width) : 0;
    return area;
}

TEST(Ssd190xPicture, PacksPixelsAsInFigure14_1)
{
    const auto shown = [](int depth, const std::vector<int> &bytes) {
        Rig rig;
        rig.start(depth);
        rig.poke(0, bytes);
        EXPECT_EQ(rig.broken(), Names{});
        return firstPixels(rig, 4);
    };
    EXPECT_EQ(shown(1, {0b1011'0000}), (Colors{red, black, red, red}));
    EXPECT_EQ(shown(2, {0b01'10'11'00}), (Colors{red, green, blue, black}));
    EXPECT_EQ(shown(4, {0x12, 0x34}), (Colors{red, green, blue, white}));
    EXPECT_EQ(shown(8, {4, 3, 2, 1}), (Colors{white, blue, green, red}));
    EXPECT_EQ(shown(16, {0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0x10, 0x84}),
              (Colors{red, green, blue, 0x848284}));
}

TEST(Ssd190xPicture, SwapsBytesAndWordsAsInFigure7_2)
{
    Rig rig;
    rig.start();
    rig.poke(0, {1, 2, 3, 4});
    rig.set({{0x71, 0x40}});
    EXPECT_EQ(firstPixels(rig, 4), (Colors{green, red, white, blue}));
    rig.set({{0x71, 0x80}});
    EXPECT_EQ(firstPixels(rig, 4), (Colors{blue, white, red, green}));
    rig.set({{0x71, 0xc0}});
    EXPECT_EQ(firstPixels(rig, 4), (Colors{white, blue, green, red}));
}

TEST(Ssd190xPicture, TurnsAsInTheExamplesOfSection18)
{
    struct Example {
        Chip chip;
        Size glass;
        int mode, start, offset;
        Colors corners; ///< on the glass, in reading order
    };
    constexpr std::uint32_t a = red, b = green, c = blue, d = white;
    for (const Example &example : {
             Example{Chip::Ssd1906, {480, 320}, 1, 0x4f, 0x50, {b, d, a, c}},
             Example{Chip::Ssd1906, {480, 320}, 2, 0x95ff, 0x78, {d, c, b, a}},
             Example{Chip::Ssd1906, {480, 320}, 3, 0x95b0, 0x50, {c, a, d, b}},
             Example{Chip::Ssd1905, {240, 160}, 1, 0x27, 0x28, {b, d, a, c}},
             Example{Chip::Ssd1905, {240, 160}, 2, 0x257f, 0x3c, {d, c, b, a}},
             Example{Chip::Ssd1905, {240, 160}, 3, 0x2558, 0x28, {c, a, d, b}},
         }) {
        Rig rig(moduleOf(example.glass, example.chip));
        rig.configure();
        rig.set({{0x71, example.mode}});
        rig.setWide(0x74, example.start, 3);
        rig.setWide(0x78, example.offset);
        rig.wake();
        const int line = example.offset * 4;
        const int end = example.glass.area();
        for (const auto &[address, color] :
             Writes{{0, 1}, {line - 1, 2}, {end - line, 3}, {end - 1, 4}})
            rig.poke(address, {color});

        const Image glass = rig.glass();
        const int right = glass.size.width - 1;
        const int bottom = glass.size.height - 1;
        EXPECT_EQ((Colors{glass.at(0, 0), glass.at(right, 0), glass.at(0, bottom),
                          glass.at(right, bottom)}),
                  example.corners);
        EXPECT_EQ(litPixels(glass), 4);
        EXPECT_EQ(rig.broken(), Names{});
    }
}

TEST(Ssd190xPicture, TurnsPixelsThatShareAByte)
{
    Rig rig;
    rig.configure(1); // the image is 32 wide, one word a line
    rig.set({{0x71, 1}, {0x78, 1}, {0xa0, 0}});
    rig.poke(5 * 4, {0b0010'0000}); // x = 2, y = 5
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{5, 29, 1, 1}));
}

TEST(Ssd190xPicture, PansOverAVirtualImage)
{
    Rig rig(moduleOf({240, 160})); // Figure 17-1
    rig.start();
    rig.setWide(0x78, 320 / 4);
    rig.setWide(0x74, (30 * 320 + 40) / 4, 3);
    rig.poke(100 * 320 + 200, {1});
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{160, 70, 1, 1}));
}

TEST(Ssd190xPicture, PlacesTheFloatingWindowInWordsAndLines)
{
    Rig rig;
    rig.start();
    rig.poke(0x1000, std::vector(12 * 4, 2));
    rig.poke(0x1000, {1});
    rig.setWide(0x7c, 0x400, 3);
    rig.set({{0x80, 3}, {0x84, 2}, {0x8c, 4}, {0x88, 1}, {0x90, 4}});
    EXPECT_EQ(litPixels(rig.glass()), 0);
    rig.set({{0x71, 0x10}});
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{8, 1, 1, 1}));
    EXPECT_EQ(rig.glass().at(19, 4), green);
    EXPECT_EQ(litPixels(rig.glass()), 12 * 4);

    // Turned by 90 degrees, X counts lines and Y words, and the window starts at its corner B.
    rig.set({{0x71, 0x11}, {0x74, 7}, {0x78, 8}, {0x7c, 2}, {0x8c, 5}, {0x90, 3}});
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{2, 15, 1, 1}));
    EXPECT_EQ(rig.glass().at(5, 4), green);
    EXPECT_EQ(litPixels(rig.glass()), 12 * 4);
}

TEST(Ssd190xPicture, IgnoresPositionBitsBeyond1024Pixels) // 7.2, REG[84h] to REG[91h]
{
    Rig rig;
    rig.start(); // at 8 bpp, 1024 pixels are 100h words
    rig.poke(0x1000, std::vector(12 * 4, 2));
    rig.setWide(0x7c, 0x400, 3);
    rig.set({{0x80, 3}, {0x88, 1}, {0x90, 4}, {0x71, 0x10}});
    rig.setWide(0x84, 0x102);
    rig.setWide(0x8c, 0x204);
    EXPECT_EQ(boundsOf(rig.glass(), green), (Rect{8, 1, 12, 4}));

    rig.set({{0x71, 0x11}, {0x74, 7}, {0x78, 8}, {0x7c, 2}});
    rig.setWide(0x84, 2);
    rig.setWide(0x8c, 5);
    rig.setWide(0x88, 0x301);
    rig.setWide(0x90, 0x103);
    EXPECT_EQ(boundsOf(rig.glass(), green), (Rect{2, 4, 4, 12}));
}

/// Cursor 1 as 16 by 16 pixels from byte 2000h, steady, with red as its first colour.
void showCursor(Rig &rig, int depth, int mode)
{
    rig.start(depth);
    const bool sideways = mode % 2 == 1; // Tables 7-19 and 7-20
    rig.set({{0xd8, sideways ? 32 / depth - 1 : 0}, {0xdc, sideways ? depth / 2 - 1 : 15}});
    rig.setWide(0xcc, 0x800, 3);
    rig.setWide(0xe0, depth == 16 ? 0x00f8 : 0x0001);
    rig.set({{0x71, mode}, {0xc4, 1}, {0xc8, 1}, {0xc0, 0x80}});
}

TEST(Ssd190xCursor, IsLaidOutAsInSections20_2To20_5)
{
    struct Byte {
        int mode, depth, address;
        Writes pixels; ///< C(y, x), from bits 7 and 6 down
    };
    const Byte rows[] = {
        {0, 4, 1, {{0, 4}, {0, 5}, {0, 6}, {0, 7}}},
        {0, 8, 4, {{1, 0}, {1, 1}, {1, 2}, {1, 3}}},
        {0, 16, 62, {{15, 8}, {15, 9}, {15, 10}, {15, 11}}},
        {1, 4, 2, {{1, 8}, {1, 9}, {1, 10}, {1, 11}}},
        {1, 4, 33, {{0, 4}, {0, 5}, {0, 6}, {0, 7}}},
        {1, 8, 17, {{1, 8}, {1, 9}, {1, 10}, {1, 11}}},
        {1, 16, 9, {{2, 12}, {2, 13}, {3, 12}, {3, 13}}},
        {2, 4, 3, {{15, 4}, {15, 5}, {15, 6}, {15, 7}}},
        {2, 8, 61, {{0, 8}, {0, 9}, {0, 10}, {0, 11}}},
        {2, 16, 4, {{14, 14}, {14, 15}, {14, 12}, {14, 13}}},
        {3, 4, 34, {{14, 8}, {14, 9}, {14, 10}, {14, 11}}},
        {3, 8, 19, {{12, 4}, {12, 5}, {12, 6}, {12, 7}}},
        {3, 16, 60, {{7, 14}, {7, 15}, {6, 14}, {6, 15}}},
    };
    for (const Byte &row : rows) {
        Rig rig;
        showCursor(rig, row.depth, row.mode);
        int shift = 8;
        for (const auto &[y, x] : row.pixels) {
            rig.poke(0x2000 + row.address, {1 << (shift -= 2)});
            const Rect turned[] = {
                {x, y, 1, 1}, {y, 15 - x, 1, 1}, {15 - x, 15 - y, 1, 1}, {15 - y, x, 1, 1}};
            EXPECT_EQ(boundsOf(rig.glass(), red), turned[row.mode])
                << row.mode << ' ' << row.depth << ' ' << row.address;
        }
    }
}

TEST(Ssd190xCursor, OneCoversTwoWhichCoversTheFloatingWindow)
{
    Rig rig;
    showCursor(rig, 8, 0);
    rig.poke(0x2000, {0b01'00'00'00});
    rig.poke(0x2100, {0b10'11'00'00});
    rig.poke(0x2200, {4, 4, 4, 0});
    rig.poke(0, {1, 1, 1, 1, 1});
    rig.setWide(0xf4, 0x840, 3);
    rig.setWide(0x7c, 0x880, 3);
    rig.set({{0xec, 1}, {0xf0, 1}, {0x10c, 2}, {0x110, 3}, {0xc0, 0xc0}, {0x71, 0x10}});
    EXPECT_EQ(firstPixels(rig, 5), (Colors{red, blue, white, black, red}));
    rig.set({{0xc0, 0x40}});
    EXPECT_EQ(rig.glass().at(0, 0), green);
}

TEST(Ssd190xCursor, MovesByWordsAndLinesAndBlinksByScans)
{
    Rig rig;
    showCursor(rig, 8, 0);
    rig.poke(0x2000, std::vector(64, 0b01'01'01'01));
    rig.set({{0xd0, 13}, {0xd4, 7}});
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{52, 7, 12, 16}));
    rig.setWide(0xd0, 0x10c); // as in REG[84h], bit 8 is unused at 8 bpp
    EXPECT_EQ(boundsOf(rig.glass(), red), (Rect{48, 7, 16, 16}));

    rig.set({{0xc0, 0}, {0xc4, 5}, {0xc8, 2}, {0xc0, 0x80}});
    std::string seen;
    for (int scan = 0; scan < 10; ++scan) {
        seen += litPixels(rig.glass()) ? '#' : '.';
        rig.context.now += 96 * 40 * 100ns;
    }
    EXPECT_EQ(seen, "##...##...");
    rig.set({{0xc4, 0}});
    EXPECT_EQ(litPixels(rig.glass()), 0);
}

/// What the glass makes of the 6-bit shades 101101, 010111 and 111111.
std::uint32_t shownOn(GlassType type, int lines, int panelType, const Writes &writes = {})
{
    Rig rig(moduleOf({160, 160}, Chip::Ssd1906, type, lines));
    rig.start(8, panelType);
    rig.setLut(0, 0xb45cfc);
    rig.set(writes);
    return rig.glass().at(0, 0);
}

TEST(Ssd190xGlass, HasTheShadesOfItsLines)
{
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x61), 0xb65dffU);
    EXPECT_EQ(shownOn(GlassType::HrTft, 18, 0x62), 0xb65dffU);
    EXPECT_EQ(shownOn(GlassType::Tft, 12, 0x51), 0xbb55ffU);
    EXPECT_EQ(shownOn(GlassType::Tft, 9, 0x41), 0xb649ffU);
    EXPECT_EQ(shownOn(GlassType::Tft, 12, 0x61), 0xbb55ffU);
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x51), 0xb251f3U);
}

TEST(Ssd190xGlass, HasTheShadesOfItsDitheringIfPassive)
{
    EXPECT_EQ(shownOn(GlassType::StnColor, 8, 0xd0), 0xb55affU);
    EXPECT_EQ(shownOn(GlassType::StnColor, 8, 0xd0, {{0x45, 1}}), 0xb65dffU);
    EXPECT_EQ(shownOn(GlassType::StnColor, 4, 0xc0, {{0x70, 0x43}}), 0xbb55ffU);
    EXPECT_EQ(shownOn(GlassType::StnMono, 4, 0x00), 0x5a5a5aU);
}

TEST(Ssd190xGlass, IsBlackWhereARealOneWouldBe)
{
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x61, {{0xa0, 1}}), black);
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x61, {{0x70, 0x93}}), black);
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x61, {{0x14, 18}}), black);
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x61, {{0x05, 0x03}}), black);
    EXPECT_EQ(shownOn(GlassType::Tft, 18, 0x62), black);
    EXPECT_EQ(shownOn(GlassType::StnMono, 4, 0x10), black);
    EXPECT_EQ(shownOn(GlassType::StnColor, 8, 0x50), black);
}

TEST(Ssd190xGlass, MayHaveRedAndBlueExchanged)
{
    Module module = moduleOf();
    module.bgr = true;
    Rig rig(module);
    rig.start();
    rig.poke(0, {1, 2, 3});
    EXPECT_EQ(firstPixels(rig, 3), (Colors{blue, green, red}));
}

TEST(Ssd190xGlass, IsInvertedAsInTable7_7)
{
    Rig rig;
    rig.start();
    rig.poke(0, {1});
    const Colors normal{red, black};
    const Colors inverted{0x00ffff, white};
    rig.set({{0x70, 0x13}});
    EXPECT_EQ(firstPixels(rig, 2), inverted);
    rig.set({{0x70, 0x33}});
    rig.cpu.chip().driveGpio(1);
    EXPECT_EQ(firstPixels(rig, 2), normal);
    rig.set({{0xa9, 0x80}});
    EXPECT_EQ(firstPixels(rig, 2), inverted);
}

} // namespace
} // namespace ssd::sim::ssd190x
