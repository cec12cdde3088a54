// What both families with a command bus must do alike.
#include "base/names.h"
#include "lit_panel.h"

namespace ssd::test
{
namespace
{

class Life : public LitPanel, public testing::WithParamInterface<Chip>
{
protected:
    static Settings usual() { return GetParam() == Chip::Ssd1289 ? ssd1289() : ssd196x(); }
    bool holds() { return use<SelfCheck>().holdsItsSetup(); }
};

TEST_P(Life, StaysDarkUntilTheFirstFrame)
{
    open(usual());
    EXPECT_FALSE(outputs().displayOn);
    EXPECT_TRUE(holds());
    show();
    EXPECT_TRUE(exact());
}

TEST_P(Life, AnUnchangedFrameCostsNoCycle)
{
    light(usual());
    const auto before = rig->board.writes();
    show();
    EXPECT_EQ(rig->board.writes(), before);
}

TEST_P(Life, AWarmStartWithoutResetClearsWhatTheLastDriverLeft)
{
    for (const bool asleep : {false, true}) {
        light(without(Signal::Reset, usual()));
        scrollBy(5);
        use<Inversion>().setInverted(true);
        use<EightColors>().setEightColors(true);
        use<PartialDisplay>().showRows(3, 9);
        if (asleep)
            panel().sleep();
        rig->reopen();
        show();
        EXPECT_TRUE(exact());
    }
}

TEST_P(Life, AWarmStartWithoutResetCanSleepBeforeItsFirstFrame)
{
    light(without(Signal::Reset, usual()));
    rig->reopen();
    panel().sleep();
    EXPECT_FALSE(outputs().displayOn);
}

TEST_P(Life, WakesWithTheNewestFrameAndWritesNothingInItsSleep)
{
    light(usual());
    panel().sleep();
    EXPECT_TRUE(outputs().asleep);
    EXPECT_TRUE(holds());

    const auto before = rig->board.writes();
    scrollBy(3);
    EXPECT_EQ(rig->board.writes(), before);
    panel().wake();
    EXPECT_TRUE(exact());
}

TEST_P(Life, StaysAsleepThroughARestart)
{
    light(usual());
    panel().sleep();
    panel().restart();
    EXPECT_FALSE(outputs().displayOn);
    panel().wake();
    EXPECT_TRUE(exact());
}

TEST_P(Life, NoticesAResetAndRecoversByRestartOrRefresh)
{
    for (const auto recover : {&Panel::restart, &Panel::refresh}) {
        light(usual());
        scrollBy(7);
        EXPECT_TRUE(holds());
        resetChip();
        EXPECT_FALSE(exact());
        EXPECT_FALSE(holds());
        (panel().*recover)();
        EXPECT_TRUE(exact());
        EXPECT_TRUE(holds());
    }
}

TEST_P(Life, AHealthyChipPassesItsCheckAtEveryPointOfTheScan)
{
    light(usual());
    for (int n = 0; n < 500; ++n) {
        rig->board.pass(37us);
        ASSERT_TRUE(holds());
    }
}

TEST_P(Life, AChipThatHasGoneFailsEachRestartUntilItIsBack)
{
    light(usual());
    rig->board.inject({.disconnected = true});
    EXPECT_FALSE(holds());
    EXPECT_THROW(panel().restart(), Error);
    EXPECT_THROW(panel().restart(), Error);
    rig->board.inject({});
    show();
    EXPECT_TRUE(exact());
}

TEST_P(Life, AModuleThatCannotBeReadGetsOneWarningAndPassesItsChecks)
{
    open(usual());
    rig->board.inject({.open = sim::Lines{1} << rig->board.wiring().control.at(Signal::Rd)});
    mayBreakRules = true;
    rig->reopen();
    show();
    panel().restart();
    EXPECT_TRUE(exact());
    EXPECT_TRUE(holds());
    ASSERT_EQ(rig->warnings.size(), 1U);
    EXPECT_NE(rig->warnings[0].find(GetParam() == Chip::Ssd1289 ? "ILI934x" : "ID"),
              std::string::npos);
}

TEST_P(Life, AFailedWriteLeavesNoFalseBelief)
{
    Settings settings = usual();
    settings.bus.type = BusType::SpiParallel;
    light(settings);
    mayBreakRules = true;
    for (int round = 0; round < 6; ++round) {
        picture.scroll(0, picture.size().height, round);
        picture.noise({round, 2, 9, 9}, random);
        rig->board.inject({.spiFailures = 1});
        EXPECT_THROW(show(), Error);
        panel().send();
        ASSERT_TRUE(exact());
    }
}

TEST_P(Life, NothingIsReadWithoutRd)
{
    light(without(Signal::Rd, usual()));
    EXPECT_EQ(panel().feature<SelfCheck>(), nullptr);
    EXPECT_EQ(panel().feature<Readback>(), nullptr);
}

TEST_P(Life, ReadsPixelsBackInEveryPacking)
{
    std::vector<Settings> all;
    for (const int width : {8, 9, 12, 16, 18, 24}) {
        for (const int depth : {16, 18, 24}) {
            for (const auto packing : {Ssd1289Packing::A, Ssd1289Packing::B, Ssd1289Packing::C}) {
                Settings settings = usual();
                settings.bus.width = width;
                settings.panel.depth = depth;
                settings.ssd1289.packing = packing;
                const bool distinct = GetParam() == Chip::Ssd1289 || packing == Ssd1289Packing::A;
                if (distinct && check(settings).empty())
                    all.push_back(settings);
            }
        }
    }
    ASSERT_EQ(all.size(), GetParam() == Chip::Ssd1289 ? 8U : 7U); // 15.3, and Table 7-1 with 24

    for (Settings &settings : all) {
        SCOPED_TRACE(testing::Message() << *settings.bus.width << " " << *settings.panel.depth);
        settings.bus.type = below(2, random) ? BusType::Intel8080 : BusType::Motorola6800;
        settings.panel.bgr = below(2, random);
        if (settings.bus.width == 24) { // which leaves a Pi's header no pin for both
            settings.bus.type = BusType::Intel8080;
            settings.pins = resolve(settings).pins;
            settings.pins.control[Signal::Rd] = settings.pins.control.at(Signal::Cs);
            settings.pins.control.erase(Signal::Cs);
        }
        light(settings, PixelFormat::Xrgb8888);
        const std::uint32_t bits = settings.panel.depth == 16   ? 0xf8fcf8
                                   : settings.panel.depth == 18 ? 0xfcfcfc
                                                                : 0xffffff;
        const Rect area{3, 4, 5, 3};
        std::vector<std::uint32_t> expected(area.area());
        for (int n = 0; n < area.area(); ++n)
            expected[n] = picture.colour(area.x + n % 5, area.y + n / 5) & bits;
        EXPECT_EQ(use<Readback>().readPixels(area), expected);

        picture.noise(area, random);
        show();
        EXPECT_TRUE(rig->shows(picture, bits & 0xfcfcfc));
    }
}

TEST_P(Life, ReadsItsId)
{
    light(usual());
    const std::vector<int> ssd196xId{0x01, 0x57, 0x61, 0x01, 0xff};
    EXPECT_EQ(use<Readback>().id(), GetParam() == Chip::Ssd1289 ? std::vector{0x8989} : ssd196xId);
}

TEST_P(Life, BadArgumentsAreRefusedBeforeAnyCycle)
{
    light(usual());
    const auto before = rig->board.writes();
    const int most = std::numeric_limits<int>::max();
    for (const Rect &area : {Rect{-1, 0, 2, 2}, Rect{0, 0, 0, 1}, Rect{1, 1, most, most}})
        EXPECT_THROW(use<Readback>().readPixels(area), Error);
    EXPECT_THROW(use<Readback>().readRegister(0x122, 1), Error);
    EXPECT_THROW(use<Readback>().readRegister(0x0a, most), Error);
    EXPECT_THROW(use<PartialDisplay>().showRows(2, most), Error);
    EXPECT_THROW(use<PartialDisplay>().showRows(2, 0), Error);
    EXPECT_EQ(rig->board.writes(), before);
}

TEST_P(Life, Inverts)
{
    light(usual());
    use<Inversion>().setInverted(true);
    expectAlways([&] { return glassIs([&](int x, int y) { return ~picture.colour(x, y); }); });
    use<Inversion>().setInverted(false);
    EXPECT_TRUE(exact());
}

TEST_P(Life, ShowsEightColoursEvenIfAskedInItsSleep)
{
    light(usual());
    panel().sleep();
    use<EightColors>().setEightColors(true);
    EXPECT_FALSE(outputs().displayOn);
    panel().wake();
    expectAlways([&] {
        return glassIs([&](int x, int y) { return (picture.colour(x, y) >> 7 & 0x010101) * 0xff; });
    });
    use<EightColors>().setEightColors(false);
    EXPECT_TRUE(exact());
}

TEST_P(Life, APartialDisplayStaysExactWhileThePictureScrolls)
{
    const auto onlyThoseRows = [&] {
        return glassIs([&](int x, int y) { return y >= 10 && y < 30 ? picture.colour(x, y) : 0; });
    };
    light(usual());
    scrollBy(6);
    use<PartialDisplay>().showRows(10, 20);
    EXPECT_TRUE(onlyThoseRows());
    scrollBy(-4);
    expectAlways(onlyThoseRows);

    use<PartialDisplay>().showAllRows();
    EXPECT_TRUE(exact());
    const auto before = panel().statistics().pixels;
    scrollBy(2);
    EXPECT_TRUE(exact());
    EXPECT_LE(panel().statistics().pixels - before, 2U * picture.size().width) << "scrolls again";
}

TEST_P(Life, FlipsForAGlassThatIsWiredBackwards)
{
    for (const auto &flips : {std::pair{true, false}, {false, true}, {true, true}}) {
        Settings settings = usual();
        std::tie(settings.ssd1289.flipHorizontal, settings.ssd1289.flipVertical) = flips;
        std::tie(settings.ssd196x.flipHorizontal, settings.ssd196x.flipVertical) = flips;
        light(settings);
        for (int frame = 0; frame < 12; ++frame) {
            if (frame % 3 == 0)
                picture.scroll(0, whole().height, 2);
            else
                picture.changeSomehow(random);
            show();
            // The model's glass is wired the usual way, so it shows the flip.
            ASSERT_TRUE(glassIs([&](int x, int y) {
                return picture.colour(flips.first ? whole().width - 1 - x : x,
                                      flips.second ? whole().height - 1 - y : y);
            }));
        }
    }
}

TEST_P(Life, ExtraWritesHaveLimits)
{
    Settings settings = usual();
    const std::vector<std::vector<ExtraWrite>> bad{
        std::vector<ExtraWrite>(257, {0x26, {1}}),
        {{0x26, {1}, 6s}, {0x26, {1}, 6s}},
        {{0x26, {1}, -1s}},
        {{0x126, {1}}},
        {{0x26, {0x10000}}},
        {{0x26, {-1}}},
    };
    for (const auto &writes : bad) {
        settings.panel.extraWrites = writes;
        EXPECT_TRUE(isRefused(settings, "panel.extra_writes"));
    }
}

INSTANTIATE_TEST_SUITE_P(Both, Life, testing::Values(Chip::Ssd1289, Chip::Ssd1963),
                         [](const auto &each) { return std::string(nameOf(each.param)); });

} // namespace
} // namespace ssd::test
