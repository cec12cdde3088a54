// What the glass shows: every combination, the palettes, and the layers.
#include <bit>
#include <numeric>

#include <fmt/core.h>

#include "base/names.h"
#include "modules.h"

namespace ssd::test
{
namespace
{

constexpr int allDepths[] = {1, 2, 4, 8, 16};
constexpr int allRotations[] = {0, 90, 180, 270};

/// The table of colours in docs/ssd190x.md, worked out by search and without the driver's code.
class Quantiser
{
public:
    Quantiser(const Settings &settings, PixelFormat format)
        : depth_(*settings.panel.depth), widens_(format == PixelFormat::Rgb565),
          grey_(depth_ < 4 || settings.panel.type == GlassType::StnMono ||
                settings.ssd190x.palette == Ssd190xSettings::Palette::Grey),
          side_(depth_ == 8 ? 6 : 2), sides_(nearestOf(side_)),
          greys_(nearestOf(grey_ ? std::min(1 << depth_, 64) : (depth_ == 8 ? 40 : 8)))
    {
    }

    /// Whether `seen` stands for `colour` in the bits of `mask`. Luma may be rounded either way.
    bool allows(std::uint32_t colour, std::uint32_t seen, std::uint32_t mask) const
    {
        if (widens_)
            colour |= (colour >> 5 & 0x070007) | (colour >> 6 & 0x000300);
        if (depth_ == 16 && !grey_)
            return !((colour ^ seen) & mask);

        const unsigned red = colour >> 16;
        const unsigned green = colour >> 8 & 0xff;
        const unsigned blue = colour & 0xff;
        const unsigned spread = std::max({red, green, blue}) - std::min({red, green, blue});
        if (!grey_ && 4 * spread * (side_ - 1) >= 255)
            return !(((sides_[red] << 16 | sides_[green] << 8 | sides_[blue]) ^ seen) & mask);

        const unsigned luma = 299 * red + 587 * green + 114 * blue;
        const auto fits = [&](unsigned grey) {
            return !(((depth_ == 16 ? grey : greys_[grey]) * 0x010101 ^ seen) & mask);
        };
        return fits(luma / 1000) || fits((luma + 999) / 1000);
    }

private:
    /// For each intensity, the nearest of so many even levels of a 6-bit LUT entry.
    static const unsigned *nearestOf(int levels)
    {
        static std::map<int, std::array<unsigned, 256>> tables;
        const auto [table, isNew] = tables.try_emplace(levels);
        for (int level = 0; isNew && level < levels; ++level) {
            const auto sixBits = static_cast<int>(std::lround(63.0 * level / (levels - 1)));
            const int light = sixBits * 4 + sixBits / 16;
            for (int wanted = 0; unsigned &best : table->second) {
                if (std::abs(light - wanted) <= std::abs(static_cast<int>(best) - wanted))
                    best = light;
                ++wanted;
            }
        }
        return table->second.data();
    }

    int depth_;
    bool widens_;
    bool grey_;
    int side_;
    const unsigned *sides_;
    const unsigned *greys_;
};

/// The bits that survive the whole way (section 15).
std::uint32_t bitsOnGlass(const Settings &settings)
{
    const PanelSettings &panel = settings.panel;
    const bool stn = panel.type == GlassType::StnMono || panel.type == GlassType::StnColor;
    const bool dithers = settings.ssd190x.stnDithering != Ssd190xSettings::StnDithering::No;
    const int bits = !stn ? panel.dataWidth.value_or(18) / 3 : dithers ? 6 : 4;
    return (0xff00U >> bits & 0xff) * 0x010101 & (panel.depth == 16 ? 0xf8fcf8 : 0xffffff);
}

testing::AssertionResult showsQuantised(const Rig &rig, const Picture &picture)
{
    const PanelSettings &panel = rig.settings.panel;
    const Quantiser quantiser(rig.settings, picture.format());
    const std::uint32_t mask = bitsOnGlass(rig.settings);
    const Image glass = rig.board.glass();
    const auto [width, height] = picture.size();
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            // Figures 18-1 to 18-3.
            const int left = panel.mirror ? width - 1 - x : x;
            const int right = width - 1 - left;
            const int bottom = height - 1 - y;
            const std::uint32_t seen = panel.rotate == 0     ? glass.at(left, y)
                                       : panel.rotate == 90  ? glass.at(y, right)
                                       : panel.rotate == 180 ? glass.at(right, bottom)
                                                             : glass.at(bottom, left);
            if (!quantiser.allows(picture.colour(x, y), seen, mask))
                return testing::AssertionFailure()
                       << fmt::format("the glass has {:06x} for {:06x} at {},{}", seen,
                                      picture.colour(x, y), x, y);
        }
    }
    return testing::AssertionSuccess();
}

/// Table 7-4, and 10.4.8 for HR-TFT.
constexpr std::pair<GlassType, int> allGlasses[] = {
    {GlassType::Tft, 9},      {GlassType::Tft, 12},    {GlassType::Tft, 18},
    {GlassType::HrTft, 18},   {GlassType::StnMono, 4}, {GlassType::StnMono, 8},
    {GlassType::StnColor, 4}, {GlassType::StnColor, 8}};

/// Draws the size, the clocks, the optional wires and every setting that bears on the picture.
Settings drawn(Settings settings, Scheme scheme, Random &random)
{
    PanelSettings &panel = settings.panel;
    const bool is1905 = panel.chip == Chip::Ssd1905;
    panel.width = 32 + 8 * below(5, random);
    panel.height = below(2, random) ? 2 + below(20, random) : 32;
    if (is1905 && panel.type == GlassType::HrTft)
        panel.width = panel.height = 160;
    panel.mirror = below(2, random);
    panel.bgr = below(2, random);
    settings.ssd190x.palette = Ssd190xSettings::Palette(below(4, random) == 0);
    settings.ssd190x.stnDithering = Ssd190xSettings::StnDithering(below(3, random));

    const Frequency crystal = std::array{24_MHz, 48_MHz, 66_MHz}[below(3, random)];
    settings.timing.crystal = crystal;
    settings.timing.pixelClock = {crystal.hertz / std::array{4, 8, 12, 32}[below(4, random)]};

    std::vector<Signal> optional;
    for (const Signal signal : {Signal::Rd, Signal::Cs, Signal::Reset})
        if (below(3, random))
            optional.push_back(signal);
    if (below(4, random) == 0 && panel.width != 160)
        panel.tearFree = TearFree::Poll;

    // With few address lines, a direct wiring fits the bank that a Pi's registers reach.
    const auto bytes = unsigned(2 * (*panel.width + 32) * (*panel.height + 32) * *panel.depth / 8);
    const int most = is1905 ? 16 : 17;
    const int fewest = std::clamp(static_cast<int>(std::bit_width(bytes)) - 1, 10, most);
    settings = wiredAs(scheme, settings, below(2, random) ? most : fewest, optional);

    std::vector<Line *> wires;
    for (auto *group : {&settings.pins.data, &settings.pins.address})
        for (Line &line : *group)
            wires.push_back(&line);
    for (auto &[signal, line] : settings.pins.control)
        wires.push_back(&line);
    for (int n = below(2, random) * static_cast<int>(wires.size()); n > 1; --n)
        std::swap(*wires[n - 1], *wires[below(n, random)]);
    return settings;
}

class EverySsd190x : public testing::TestWithParam<std::tuple<Chip, Scheme, int>>
{
};

void expectEachFrame(const Settings &settings, Random &random)
{
    const PanelSettings &panel = settings.panel;
    SCOPED_TRACE(fmt::format("{} on {} lines, rotate {}, {}", nameOf(panel.type), *panel.dataWidth,
                             panel.rotate, nameOf(settings.sim.host)));
    Rig rig(settings);
    const Size size = rig.panel->size();
    Picture picture(size, below(2, random) ? PixelFormat::Rgb565 : PixelFormat::Xrgb8888);
    // A large glass stays mostly plain and gets one frame, so that the test stays quick.
    picture.noise({0, 0, std::min(size.width, 64), std::min(size.height, 64)}, random);
    std::optional<Rect> damage;
    for (int frame = size.area() > 64 * 64 ? 1 : 3; frame > 0; --frame) {
        rig.panel->show(picture.frame(), damage);
        ASSERT_TRUE(rig.brokeNoRule());
        ASSERT_TRUE(showsQuantised(rig, picture));
        damage = picture.changeSomehow(random);
        if (below(2, random))
            damage.reset();
    }
    EXPECT_EQ(rig.warnings, std::vector<std::string>{});
}

/// One host for each port. The Pis 1 to 4 share theirs, and take turns. A window needs none.
std::vector<Host> hostsFor(Scheme scheme, int turn)
{
    if (scheme == Scheme::LittleWindow || scheme == Scheme::BigWindow)
        return {Host::Generic};
    return {Host(turn % 4), Host::Pi5, Host::Generic};
}

TEST_P(EverySsd190x, GlassEqualsQuantisedSourceAfterEachFrameAndNoRuleIsBroken)
{
    const auto [chip, scheme, depth] = GetParam();
    std::seed_seq seed{int(chip), int(scheme), depth};
    Random random(seed);

    for (int turn = 0; const auto &[type, lines] : allGlasses) {
        for (const int rotate : allRotations) {
            for (const Host host : hostsFor(scheme, turn + rotate / 90)) {
                Settings settings = ssd190x({}, depth, chip);
                settings.panel.type = type;
                settings.panel.dataWidth = lines;
                settings.panel.rotate = rotate;
                settings.sim.host = host;
                ASSERT_NO_FATAL_FAILURE(expectEachFrame(drawn(settings, scheme, random), random));
            }
        }
        ++turn;
    }
}

std::string nameOfCase(const testing::TestParamInfo<EverySsd190x::ParamType> &each)
{
    constexpr std::array schemes{"latches",     "latches_wait",  "direct",
                                 "direct_wait", "little_window", "big_window"};
    const auto [chip, scheme, depth] = each.param;
    return fmt::format("{}_{}_depth{}", nameOf(chip), schemes.at(int(scheme)), depth);
}

INSTANTIATE_TEST_SUITE_P(Property, EverySsd190x,
                         testing::Combine(testing::Values(Chip::Ssd1905, Chip::Ssd1906),
                                          testing::ValuesIn(allSchemes),
                                          testing::ValuesIn(allDepths)),
                         nameOfCase);

TEST(Ssd190xCombinations, AreRefusedUnlessTheDatasheetHasThem)
{
    for (const Chip chip : {Chip::Ssd1905, Chip::Ssd1906}) {
        const Settings sound = ssd190x({160, 160}, 8, chip);
        for (std::size_t bus = 0; bus < names<BusType>.size(); ++bus) {
            for (const int width : {8, 9, 16, 18}) {
                Settings settings = sound;
                settings.bus.type = BusType(bus);
                settings.bus.width = width;
                // The library's default bus stands for the only one that these chips have.
                const bool sram =
                    settings.bus.type == BusType::Sram || settings.bus.type == BusSettings{}.type;
                EXPECT_EQ(bool(isRefused(settings, sram ? "bus.width" : "bus.type")),
                          !sram || width != 16);
            }
        }
        for (int number = 0; number <= 32; ++number) {
            Settings settings = sound;
            settings.panel.depth = number;
            EXPECT_NE(bool(isRefused(settings, "panel.depth")),
                      std::ranges::count(allDepths, number) == 1);
            settings = sound;
            settings.panel.dataWidth = number;
            for (std::size_t type = 0; type < names<GlassType>.size(); ++type) {
                settings.panel.type = GlassType(type);
                EXPECT_NE(isRefused(settings, "panel.data_width") ||
                              isRefused(settings, "panel.type"),
                          std::ranges::count(allGlasses, std::pair{GlassType(type), number}) == 1);
            }
        }
    }
}

TEST(Ssd190xCombinations, AnySizeAndTimingIsEitherRefusedOrBreaksNoRule)
{
    Random random(1);
    // Mostly near the ends of the range, where the limits are.
    const auto upTo = [&](int most) {
        return std::array{below(4, random), below(40, random), below(most + 1, random),
                          most - below(40, random)}[below(4, random)];
    };
    int accepted = 0;
    for (int n = 0; accepted < 300; ++n) {
        SCOPED_TRACE(n);
        ASSERT_LT(n, 20'000) << "nearly all are refused";
        Size size = below(2, random) ? Size{8 * upTo(128), 2} : Size{32, upTo(1024)};
        const auto [type, lines] = allGlasses[below(8, random)];
        if (type == GlassType::HrTft && below(6, random) == 0)
            size = below(2, random) ? Size{160, 160} : Size{320, 240};
        Settings settings = ssd190x(size, allDepths[below(5, random)]);
        settings.panel.chip = below(2, random) ? Chip::Ssd1905 : Chip::Ssd1906;
        settings.panel.type = type;
        settings.panel.dataWidth = lines;
        settings.panel.rotate = 90 * below(4, random);
        settings.timing = {Frequency{upTo(67) * 1'000'000},
                           Frequency{upTo(6000) * 10'000},
                           upTo(150),
                           upTo(150),
                           upTo(150),
                           upTo(100),
                           upTo(40),
                           upTo(100)};
        settings = inWindow(settings, false);
        const std::vector<Problem> problems = check(settings);
        if (std::ranges::count(problems, Severity::Error, &Problem::severity) == 0) {
            ASSERT_NO_FATAL_FAILURE(expectEachFrame(settings, random));
            ++accepted;
        }
    }
}

using Ssd190xPicture = Ssd190xPanel;

/// One of the eight corners of the colour cube.
constexpr std::uint32_t corner(int bits)
{
    return (bits & 4 ? 0xff0000 : 0) | (bits & 2 ? 0x00ff00 : 0) | (bits & 1 ? 0x0000ff : 0);
}

/// A colour that the depth has exactly.
std::uint32_t pureColour(int depth, Random &random)
{
    return corner(depth >= 4 ? below(8, random) : 7 * below(2, random));
}

Picture pureNoise(Size size, int depth, Random &random)
{
    Picture picture(size, PixelFormat::Xrgb8888);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            picture.fill({x, y, 1, 1}, pureColour(depth, random));
    return picture;
}

TEST_F(Ssd190xPicture, BlackWhiteAndThePrimariesAreExactEvenWhenDithered)
{
    for (const int depth : allDepths) {
        for (const auto &[type, lines] : allGlasses) {
            Settings settings = ssd190x({32, 8}, depth);
            settings.panel.type = type;
            settings.panel.dataWidth = lines;
            for (const bool dither : {false, true}) {
                settings.panel.dither = dither;
                open(settings);
                picture = pureNoise({32, 8}, type == GlassType::StnMono ? 1 : depth, random);
                show();
                EXPECT_TRUE(rig->shows(picture, 0xffffff)) << nameOf(type) << " at " << depth;
            }
        }
    }
}

TEST_F(Ssd190xPicture, DitheringGivesTheColourOnAverageAndStaysPut)
{
    for (const int depth : allDepths) {
        // The widest gap between two levels, of which the pattern resolves a sixteenth.
        const double gap = depth == 16 ? 9 : depth == 8 ? 52 : depth == 2 ? 85 : 255;
        for (const std::uint32_t colour : {0x676767U, depth < 4 ? 0xd7d7d7U : 0x1f77d7U}) {
            const auto error = [&](bool dither) {
                Settings settings = ssd190x({32, 8}, depth);
                settings.panel.dither = dither;
                open(settings, PixelFormat::Xrgb8888);
                picture.fill(whole(), colour);
                show();
                double sum = 0;
                for (const std::uint32_t pixel : rig->board.glass().pixels)
                    sum += pixel & 0xff;
                return std::abs(sum / whole().area() - (colour & 0xff));
            };
            const double plain = error(false);
            EXPECT_LE(error(true), std::min(plain, gap / 16 + 1)) << depth << " bpp";

            const Image before = rig->board.glass();
            for (const std::uint32_t patch : {0xffffffU, colour}) {
                picture.fill({5, 3, 9, 2}, patch);
                panel().show(picture.frame(), Rect{5, 3, 9, 2});
            }
            EXPECT_EQ(rig->board.glass(), before);
        }
    }
}

TEST_F(Ssd190xPicture, ReachesTheEndOfTheRamAndTurnsWhatTheChipCannot)
{
    for (Settings settings : {ssd190x({256, 160}, 16, Chip::Ssd1905), ssd190x({512, 256}, 16),
                              ssd190x({520, 32}, 16)}) {
        settings.panel.rotate = 90;
        light(without(Signal::Wait, settings));
        EXPECT_TRUE(exact());
        EXPECT_EQ(reg(0x71) & 3, settings.panel.width <= 512 ? 1 : 0);
    }
}

/// All the layers of a chip, and beside them what they were told.
class Ssd190xLayers : public Ssd190xPanel
{
protected:
    static constexpr Size view{64, 32};
    static constexpr Size virtualSize{128, 40};
    static constexpr Size floatingSize{32, 11};
    static constexpr Size cursorSize{19, 18};

    struct Layer {
        std::optional<Picture> picture;
        int x = 0;
        int y = 0;
    };
    struct Cursor {
        CursorShape shape;
        int x = 0;
        int y = 0;
    };

    void begin(Settings settings)
    {
        depth = *settings.panel.depth;
        if (settings.panel.rotate % 180)
            std::swap(settings.panel.width, settings.panel.height);
        settings.ssd190x.virtualSize = virtualSize;
        settings.ssd190x.floatingSize = floatingSize;
        if (depth >= 4)
            settings.ssd190x.cursorSize = cursorSize;
        open(settings);
        large = floating = {};
        cursors = {};
        picture = pureNoise(view, depth, random);
        show();
    }

    int aligned(int x) const { return x & -(32 / depth); }

    void changeVirtualDisplay()
    {
        auto &display = use<VirtualDisplay>();
        if (below(2, random)) {
            large.x = below(virtualSize.width - view.width + 1, random);
            large.y = below(virtualSize.height - view.height + 1, random);
            display.panTo(large.x, large.y);
        }
        if (large.picture && below(2, random)) {
            large.picture.reset();
            display.hide();
        } else if (!large.picture) {
            display.show(large.picture.emplace(pureNoise(virtualSize, depth, random)).frame());
        }
    }

    void changeFloatingWindow()
    {
        auto &window = use<FloatingWindow>();
        floating.x = below(view.width + 60, random) - 40;
        floating.y = below(view.height + 16, random) - 13;
        window.moveTo(floating.x, floating.y);
        if (!floating.picture || below(3, random) == 0) {
            window.show(floating.picture.emplace(pureNoise(floatingSize, depth, random)).frame());
        } else if (below(4, random) == 0) {
            floating.picture.reset();
            window.hide();
        }
    }

    void changeCursor(int number)
    {
        auto &[shape, x, y] = cursors.at(number);
        x = below(view.width + 16, random) - 14;
        y = below(view.height + 16, random) - 14;
        use<Cursors>().moveTo(number, x, y);
        if (shape.pixels.empty() || below(2, random)) {
            shape.size = {cursorSize.width - below(cursorSize.width, random),
                          cursorSize.height - below(cursorSize.height, random)};
            shape.pixels.resize(shape.size.area());
            std::ranges::generate(shape.pixels, [&] { return std::uint8_t(below(4, random)); });
            std::ranges::generate(shape.colors, [&] { return pureColour(depth, random); });
            use<Cursors>().show(number, shape);
        } else if (below(4, random) == 0) {
            shape = {};
            use<Cursors>().hide(number);
        }
    }

    void changeAnything()
    {
        switch (below(depth >= 4 ? 8 : 5, random)) {
        case 0:
            picture.fill({below(50, random), below(25, random), 14, 7}, pureColour(depth, random));
            return show();
        case 1:
            return changeVirtualDisplay();
        case 2:
        case 3:
            return changeFloatingWindow();
        case 4:
            return below(2, random) ? panel().restart() : panel().refresh();
        default:
            return changeCursor(below(2, random));
        }
    }

    /// Figure 20-1.
    Picture composed() const
    {
        Picture all(view, PixelFormat::Xrgb8888);
        const auto paint = [&](int left, int top, Size size, auto colourAt) {
            for (int y = std::max(top, 0); y < std::min(top + size.height, view.height); ++y)
                for (int x = std::max(left, 0); x < std::min(left + size.width, view.width); ++x)
                    if (const std::optional<std::uint32_t> colour = colourAt(x - left, y - top))
                        all.fill({x, y, 1, 1}, *colour);
        };
        const auto paste = [&](const Picture &from, int left, int top) {
            paint(left, top, from.size(), [&](int x, int y) { return from.colour(x, y); });
        };
        if (large.picture)
            paste(*large.picture, -aligned(large.x), -large.y);
        else
            all = picture;
        if (floating.picture)
            paste(*floating.picture, aligned(floating.x), floating.y);
        for (const Cursor &cursor : {cursors[1], cursors[0]}) {
            const CursorShape &shape = cursor.shape;
            paint(cursor.x, cursor.y, shape.size, [&](int x, int y) {
                const int index = shape.pixels[y * shape.size.width + x];
                return index ? std::optional(shape.colors.at(index - 1)) : std::nullopt;
            });
        }
        return all;
    }

    int depth = 0;
    Layer large;
    Layer floating;
    std::array<Cursor, 2> cursors;
};

TEST_F(Ssd190xLayers, AreWhereTheyWereToldInEveryOrientation)
{
    for (const int bits : allDepths) {
        for (int way = 0; way < 8; ++way) {
            SCOPED_TRACE(fmt::format("{} bpp, way {}", bits, way));
            Settings settings =
                ssd190x(view, bits, below(2, random) ? Chip::Ssd1905 : Chip::Ssd1906);
            settings.panel.rotate = way % 4 * 90;
            settings.panel.mirror = way >= 4;
            settings.panel.bgr = below(2, random);
            settings.panel.tearFree = below(2, random) ? TearFree::Poll : TearFree::No;
            begin(below(3, random) ? inWindow(settings, below(2, random)) : settings);

            for (int step = 0; step < 24; ++step) {
                if (below(6, random) == 0)
                    panel().sleep();
                changeAnything();
                panel().wake();
                ASSERT_TRUE(rig->shows(composed(), 0xffffff)) << "at step " << step;
            }
        }
    }
}

TEST_F(Ssd190xLayers, PanningAndMovingWriteOnlyRegisters)
{
    begin(ssd190x(view, 16));
    use<VirtualDisplay>().show(pureNoise(virtualSize, depth, random).frame());
    use<FloatingWindow>().show(pureNoise(floatingSize, depth, random).frame());
    use<Cursors>().show(0, {{2, 1}, {1, 2}});
    Tap tap(rig->board);
    use<VirtualDisplay>().panTo(10, 3);
    use<FloatingWindow>().moveTo(8, 9);
    use<Cursors>().moveTo(0, 20, 5);
    EXPECT_TRUE(tap.read().ram.empty());
    EXPECT_FALSE(tap.registers.empty());
}

TEST_F(Ssd190xLayers, AFullSizeCursorOfTheSsd1905MovesByDoubleWords)
{
    Settings settings = ssd190x(view, 8, Chip::Ssd1905);
    settings.ssd190x.cursorSize = Size{32, 32};
    open(settings);
    picture.fill(whole(), 0);
    show();
    use<Cursors>().show(1, {{32, 32}, std::vector<std::uint8_t>(1024, 2), {0, 0xffffff, 0}});
    use<Cursors>().moveTo(1, 7, 0);
    EXPECT_TRUE(glassIs([](int x, int) { return x >= 4 && x < 36 ? 0xffffff : 0; }));
}

TEST_F(Ssd190xLayers, EachCursorBlinksAtItsOwnPace)
{
    Settings settings = ssd190x(view, 16);
    settings.timing.vfrontPorch = 713; // 128 x 750 clocks at 6 MHz are 16 ms
    begin(settings);
    picture.fill(whole(), 0);
    show();
    for (const int number : {0, 1}) {
        use<Cursors>().moveTo(number, 8 * number, 0);
        use<Cursors>().show(number, {{1, 1}, {1}, {0xffffff}});
    }
    const auto watch = [&](int number) {
        std::string seen;
        for (int scan = 0; scan < 15; ++scan, rig->board.pass(16ms))
            seen += rig->board.glass().at(8 * number, 0) ? '#' : '.';
        return seen;
    };

    use<Cursors>().blink(0, 50ms, 30ms);
    use<Cursors>().blink(1, 1ms, 32ms);
    expectAlways([&] {
        return watch(0).find("###..###..#") != std::string::npos &&
               watch(1).find("#..#..#..#..#") != std::string::npos;
    });
    use<Cursors>().blink(0, 50ms, 0ms);
    EXPECT_EQ(watch(0), std::string(15, '#'));
    EXPECT_THROW(use<Cursors>().blink(0, 10s, 7s), Error) << "above 1023 scans";
}

TEST_F(Ssd190xLayers, RefuseWhatDoesNotFitAndKeepTheGlass)
{
    begin(ssd190x(view, 8));
    EXPECT_THROW(use<VirtualDisplay>().show(picture.frame()), Error);
    EXPECT_THROW(use<VirtualDisplay>().panTo(65, 0), Error);
    EXPECT_THROW(use<VirtualDisplay>().panTo(0, -1), Error);
    EXPECT_THROW(use<FloatingWindow>().show({picture.frame().bytes.first(700), floatingSize}),
                 Error);
    EXPECT_THROW(use<Cursors>().show(2, {{1, 1}, {1}}), Error);
    EXPECT_THROW(use<Cursors>().show(0, {{2, 1}, {1}}), Error);
    EXPECT_THROW(use<Cursors>().show(0, {{1, 1}, {4}}), Error);
    EXPECT_THROW(use<Cursors>().show(0, {{20, 1}, std::vector<std::uint8_t>(20)}), Error);
    EXPECT_THROW(use<Cursors>().blink(0, 0ms, 1s), Error);

    using Limits = std::numeric_limits<int>;
    use<FloatingWindow>().moveTo(Limits::max(), Limits::min());
    use<FloatingWindow>().show(pureNoise(floatingSize, depth, random).frame());
    use<Cursors>().moveTo(0, Limits::min(), Limits::max());
    use<Cursors>().show(0, {{1, 1}, {1}});
    EXPECT_TRUE(exact());

    light(ssd190x());
    EXPECT_FALSE(panel().feature<VirtualDisplay>() || panel().feature<FloatingWindow>() ||
                 panel().feature<Cursors>());
}

} // namespace
} // namespace ssd::test
