// The registers that follow from the settings, by the datasheets' examples, and what is refused.
#include <gmock/gmock.h>

#include "modules.h"

namespace ssd::test
{
namespace
{

using Ssd190xSetup = Ssd190xPanel;

/// Sections 18.1.1, 18.2.1 and 18.3.1 of each datasheet.
TEST_F(Ssd190xSetup, RotationHasTheAddressesOfTheExamples)
{
    struct Example {
        Chip chip;
        int rotate;
        int start;
        int offset;
    };
    constexpr Example examples[] = {
        {Chip::Ssd1905, 90, 0x27, 0x28},    {Chip::Ssd1905, 180, 0x257f, 0x3c},
        {Chip::Ssd1905, 270, 0x2558, 0x28}, {Chip::Ssd1906, 90, 0x4f, 0x50},
        {Chip::Ssd1906, 180, 0x95ff, 0x78}, {Chip::Ssd1906, 270, 0x95b0, 0x50}};
    for (const auto &[chip, rotate, start, offset] : examples) {
        Settings settings =
            ssd190x(chip == Chip::Ssd1905 ? Size{240, 160} : Size{480, 320}, 8, chip);
        settings.panel.rotate = rotate;
        rig.emplace(inWindow(settings, false));
        panel().show(Picture(panel().size()).frame());
        EXPECT_EQ(reg(0x71), rotate / 90);
        EXPECT_EQ(reg(0x74, 3), start);
        EXPECT_EQ(reg(0x78, 2), offset);
    }
}

/// Sections 20.2 to 20.5: the byte of a 16x16 cursor whose first pixel is C(y,x).
TEST_F(Ssd190xSetup, CursorsHaveTheLayoutsOfTheExamples)
{
    struct Place {
        int byte;
        int y;
        int x;
    };
    struct Example {
        int rotate;
        int depth;
        std::array<Place, 3> places;
    };
    constexpr Example examples[] = {{0, 4, {{{1, 0, 4}, {4, 1, 0}, {63, 15, 12}}}},
                                    {0, 16, {{{1, 0, 4}, {4, 1, 0}, {63, 15, 12}}}},
                                    {90, 4, {{{0, 0, 8}, {29, 14, 12}, {34, 1, 0}}}},
                                    {90, 8, {{{1, 1, 12}, {17, 1, 8}, {62, 14, 0}}}},
                                    {90, 16, {{{1, 2, 14}, {9, 2, 12}, {60, 8, 0}}}},
                                    {180, 4, {{{0, 15, 8}, {3, 15, 4}, {61, 0, 12}}}},
                                    {180, 8, {{{1, 15, 8}, {4, 14, 12}, {63, 0, 0}}}},
                                    {180, 16, {{{1, 15, 10}, {4, 14, 14}, {63, 0, 2}}}},
                                    {270, 4, {{{2, 14, 0}, {29, 1, 4}, {33, 15, 12}}}},
                                    {270, 8, {{{1, 14, 0}, {16, 15, 4}, {60, 3, 12}}}},
                                    {270, 16, {{{1, 13, 0}, {8, 15, 2}, {61, 5, 14}}}}};
    for (const auto &[rotate, depth, places] : examples) {
        // The driver adds room to shift a shape by all but one pixel of a double word.
        const Size size{17 - 32 / depth, 16};
        Settings settings = ssd190x({32, 32}, depth);
        settings.panel.rotate = rotate;
        settings.ssd190x.cursorSize = size;
        light(settings);
        Tap tap(rig->board);
        for (const auto &[byte, y, x] : places) {
            const int left = x < size.width ? 0 : 16 - size.width;
            CursorShape shape{size, std::vector<std::uint8_t>(size.area())};
            shape.pixels[y * size.width + x - left] = 2;
            use<Cursors>().moveTo(0, left, 0);
            use<Cursors>().show(0, shape);

            const int start = 4 * reg(0xcc, 3);
            tap.read();
            for (int n = 0; n < 64; ++n)
                EXPECT_EQ(tap.ram.at(start + n), n == byte ? 0x80 : 0)
                    << rotate << " degrees, " << depth << " bpp, byte " << n;
        }
    }
}

/// Tables 11-2 to 11-4, and section 13.
TEST_F(Ssd190xSetup, ThePixelClockIsTheNearestThatTheQuickestMemoryClockGives)
{
    struct Example {
        Frequency crystal;
        Frequency wish;
        int depth;
        Frequency mclk;
        Frequency pclk;
    };
    constexpr Example examples[] = {
        {48_MHz, 48_MHz, 8, 48_MHz, 48_MHz},  {48_MHz, 24_MHz, 16, 48_MHz, 24_MHz},
        {48_MHz, 16_MHz, 16, 48_MHz, 16_MHz}, {25_MHz, 6500_kHz, 16, 25_MHz, 6250_kHz},
        {48_MHz, 6_MHz, 16, 48_MHz, 6_MHz},   {48_MHz, 8_MHz, 16, 24_MHz, 8_MHz},
        {48_MHz, 4_MHz, 16, 16_MHz, 4_MHz},   {48_MHz, 1500_kHz, 16, 12_MHz, 1500_kHz},
        {66_MHz, 33_MHz, 8, 33_MHz, 33_MHz},  {66_MHz, 16_MHz, 16, 33_MHz, 16'500_kHz},
    };
    for (const auto &[crystal, wish, depth, mclk, pclk] : examples) {
        Settings settings = ssd190x({64, 32}, depth);
        settings.timing.crystal = crystal;
        settings.timing.pixelClock = wish;
        light(settings);
        EXPECT_EQ(outputs().systemClock.hertz, mclk.hertz);
        EXPECT_EQ(outputs().pixelClock.hertz, pclk.hertz);
        EXPECT_DOUBLE_EQ(outputs().refreshHertz, double(pclk.hertz) / (128 * 40));
    }
}

TEST_F(Ssd190xSetup, TheGlassGetsItsPorchesAsNearlyAsTheChipAllows)
{
    Settings settings = ssd190x({64, 32}, {}, Chip::Ssd1905);
    settings.timing = {48_MHz, 6_MHz, 11, 5, 20, 4, 3, 6, true, false};
    light(settings);
    EXPECT_EQ(outputs().horizontal, (sim::SyncTiming{104, 64, 5, 20, true}));
    EXPECT_EQ(outputs().vertical, (sim::SyncTiming{45, 32, 3, 6, false}));

    settings.timing = {48_MHz, 6_MHz, 0, 1, 0, 0, 1, 0, false, true};
    light(settings);
    EXPECT_EQ(outputs().horizontal, (sim::SyncTiming{72, 64, 1, 0, false}));
    EXPECT_EQ(outputs().vertical, (sim::SyncTiming{34, 32, 1, 0, true}));

    settings.timing = {48_MHz, 6_MHz, 16, 140, 4, 4, 10, 6};
    for (const auto &[chip, lines] : {std::pair{Chip::Ssd1905, 7}, {Chip::Ssd1906, 8}}) {
        settings.panel.chip = chip;
        light(settings);
        EXPECT_EQ(outputs().horizontal, (sim::SyncTiming{224, 64, 128, 16, false}));
        EXPECT_EQ(outputs().vertical, (sim::SyncTiming{52, 32, lines, 16 - lines, false}));
        EXPECT_THAT(check(settings),
                    testing::Contains(testing::Field(&Problem::setting, "timing.vsync_len")));
    }
}

TEST_F(Ssd190xSetup, AnStnGetsItsPulsesItsModAndItsDithering)
{
    using enum Ssd190xSettings::StnDithering;
    for (const auto dithering : {No, Static, Dynamic}) {
        Settings settings = ssd190x();
        settings.panel.type = GlassType::StnColor;
        settings.timing = {48_MHz, 6_MHz, 10, 8, 0, 0};
        settings.ssd190x.stnDithering = dithering;
        settings.ssd190x.modRate = 13;
        light(settings);
        const sim::Outputs seen = outputs();
        EXPECT_EQ(seen.horizontal, (sim::SyncTiming{104, 64, 8, 22, true}));
        EXPECT_TRUE(seen.vertical.syncActiveHigh && seen.vertical.syncWidth == 1);
        EXPECT_EQ(seen.settings.at("MOD rate"), 13);
        EXPECT_EQ(seen.settings.at("shades"), dithering == No ? 16 : 64);
        EXPECT_EQ(seen.settings.at("dynamic dithering"), dithering == Dynamic);
    }
}

/// Tables 10-22 and 10-23.
TEST_F(Ssd190xSetup, AnHrTftGetsTheDatasheetsTiming)
{
    Settings settings = ssd190x({320, 240}, 1, Chip::Ssd1905);
    settings.panel.type = GlassType::HrTft;
    settings.timing = {.crystal = 48_MHz, .pixelClock = 6_MHz, .pixelClockInverted = true};
    EXPECT_TRUE(check(settings).empty());
    light(settings);
    EXPECT_EQ(outputs().horizontal, (sim::SyncTiming{400, 320, 1, 59, false}));
    EXPECT_EQ(outputs().vertical.total, 245);
    EXPECT_TRUE(outputs().pixelClockInverted);
}

TEST(Ssd190xSettingsTest, TheDefaultDepthIsTheDeepestThatFits)
{
    const auto depthOf = [](const Settings &settings) { return resolve(settings).panel.depth; };
    EXPECT_EQ(depthOf(ssd190x({256, 160}, {}, Chip::Ssd1905)), 16);
    EXPECT_EQ(depthOf(ssd190x({320, 240}, {}, Chip::Ssd1905)), 8);
    EXPECT_EQ(depthOf(ssd190x({640, 480}, {}, Chip::Ssd1905)), 2);
    EXPECT_EQ(depthOf(ssd190x({800, 600}, {}, Chip::Ssd1905)), 1);
    EXPECT_EQ(depthOf(ssd190x({640, 480})), 4);
    Settings settings = ssd190x({320, 240});
    EXPECT_EQ(depthOf(settings), 16);
    EXPECT_EQ(depthOf(wiredAs(Scheme::Latches, settings, 16)), 8) << "without A17";
    settings.ssd190x.virtualSize = Size{640, 240};
    EXPECT_EQ(depthOf(settings), 8);
    settings = ssd190x();
    settings.panel.type = GlassType::StnMono;
    EXPECT_EQ(depthOf(settings), 8);
}

TEST(Ssd190xSettingsTest, EachMistakeIsRefusedWithItsReason)
{
    using S = Settings &;
    struct Mistake {
        const char *setting;
        const char *reason;
        void (*make)(S);
    };
    const Mistake mistakes[] = {
        {"panel.width", "use 104", [](S s) { s.panel.width = 100; }},
        {"panel.width", "32", [](S s) { s.panel.width = 24; }},
        {"panel.height", "2", [](S s) { s.panel.height = 1; }},
        {"panel.width", "make them smaller",
         [](S s) {
             s = ssd190x({960, 800}, {}, Chip::Ssd1905);
         }},
        {"panel.depth", "set depth = 8",
         [](S s) {
             s = ssd190x({320, 240}, 16, Chip::Ssd1905);
         }},
        {"panel.depth", "address pins reach", [](S s) { s = wiredAs(Scheme::Direct, s, 10); }},
        {"panel.width", "160x160 or 320x240",
         [](S s) {
             s.panel = {Chip::Ssd1905, GlassType::HrTft, 64, 32};
         }},
        {"panel.extra_writes", "0x134",
         [](S s) {
             s.panel.extraWrites = {{0x200, {1}}};
         }},
        {"panel.extra_writes", "one byte",
         [](S s) {
             s.panel.extraWrites = {{0x70, {0x100}}};
         }},
        {"timing.crystal", "66 MHz", [](S s) { s.timing.crystal = 67_MHz; }},
        {"timing.pixel_clock", "depth = 8", [](S s) { s.timing.pixelClock = 48_MHz; }},
        {"timing.pixel_clock", "1.5 MHz", [](S s) { s.timing.pixelClock = 500_kHz; }},
        {"timing.pixel_clock", "out of reach", [](S s) { s.timing.pixelClock = 56_MHz; }},
        {"timing.hfront_porch", "allows 1024", [](S s) { s.timing.hfrontPorch = 913; }},
        {"timing.vfront_porch", "allows 1024", [](S s) { s.timing.vfrontPorch = 988; }},
        {"timing.hback_porch", "allows 250", [](S s) { s.timing.hbackPorch = 243; }},
        {"timing.pixel_clock_inverted", "hr-tft", [](S s) { s.timing.pixelClockInverted = true; }},
        {"pins.address", "needs an address", [](S s) { s = wiredAs(Scheme::Direct, s, 7); }},
        {"pins.address", "ends at A17", [](S s) { s = wiredAs(Scheme::Latches, s, 18); }},
        {"pins.latch_high", "both latches", [](S s) { s = without(Signal::LatchHigh, s); }},
        {"pins.we1", "needs a pin", [](S s) { s = without(Signal::We1, s); }},
        {"pins.data", "no data pins", [](S s) { s = inWindow(without(Signal::Rd, s), false); }},
        {"bus.write_cycle", "controller",
         [](S s) { (s = inWindow(s, false)).bus.writeCycle = 1us; }},
        {"ssd190x.ram_offset", "overlap",
         [](S s) { (s = inWindow(s, true)).ssd190x.ramOffset = 8; }},
        {"ssd190x.register_offset", "odd",
         [](S s) { (s = inWindow(s, true)).ssd190x.registerOffset = 1; }},
        {"ssd190x.byte_order", "tie CF4 low", [](S s) { (s = inWindow(s, true)).bus.device = {}; }},
        {"ssd190x.virtual_size", "from 64x32",
         [](S s) {
             s.ssd190x.virtualSize = Size{62, 40};
         }},
        {"ssd190x.virtual_size", "2046 at most",
         [](S s) {
             s.ssd190x.virtualSize = Size{2048, 32};
         }},
        {"ssd190x.floating_size", "use 10x4",
         [](S s) {
             s.ssd190x.floatingSize = Size{9, 4};
         }},
        {"ssd190x.floating_size", "wider than 512",
         [](S s) {
             (s = ssd190x({520, 32})).panel.rotate = 90, s.ssd190x.floatingSize = Size{8, 8};
         }},
        {"ssd190x.cursor_size", "depth of 4",
         [](S s) {
             s.panel.depth = 2, s.ssd190x.cursorSize = Size{8, 8};
         }},
        {"ssd190x.cursor_size", "to 32x32",
         [](S s) {
             s.panel.chip = Chip::Ssd1905, s.ssd190x.cursorSize = Size{33, 8};
         }},
        {"ssd190x.gpio_high", "no output", [](S s) { s.ssd190x.gpioHigh = {1}; }},
        {"ssd190x.gpio_outputs", "4, 5 or 6",
         [](S s) { s.panel.type = GlassType::HrTft, s.ssd190x.gpioOutputs = {3}; }},
        {"ssd190x.bias_delay", "2 s", [](S s) { s.ssd190x.biasDelay = 3s; }},
    };
    for (const auto &[setting, reason, make] : mistakes) {
        Settings settings = ssd190x({64, 32}, 16);
        ASSERT_NO_THROW(resolve(settings));
        make(settings);
        const auto refusal = isRefused(settings, setting);
        EXPECT_TRUE(refusal);
        EXPECT_THAT(refusal.message(), testing::HasSubstr(reason));
    }
}

} // namespace
} // namespace ssd::test
