// The side pins, power, reading, tear-free updates and the sram bus.
#include <cstdio>
#include <fstream>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/names.h"
#include "chip/controller.h"
#include "modules.h"
#include "sim/ssd190x/model.h"

namespace ssd::test
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using Ssd190xFeatures = Ssd190xPanel;

TEST_F(Ssd190xFeatures, Invert)
{
    for (const int depth : {1, 8, 16}) {
        open(ssd190x({64, 32}, depth));
        use<Inversion>().setInverted(false);
        show();
        const Image plain = rig->board.glass();
        use<Inversion>().setInverted(true);
        expectAlways([&] { return glassIs([&](int x, int y) { return ~plain.at(x, y); }); });
        use<Inversion>().setInverted(false);
        EXPECT_EQ(rig->board.glass(), plain);
    }
}

/// Table 7-16: CLKI divided by 1 to 4096, and then by 256.
TEST_F(Ssd190xFeatures, PwmHasTheNearestFrequency)
{
    const std::pair<std::optional<Frequency>, double> cases[] = {
        {{}, 732.421875},   {187'500_Hz, 187'500},  {1_MHz, 187'500},
        {20_kHz, 23'437.5}, {200_Hz, 183.10546875}, {1_Hz, 45.7763671875}};
    for (const auto &[wish, hertz] : cases) {
        Settings settings = ssd190x();
        settings.backlight = {.brightness = 25, .frequency = wish};
        light(settings);
        EXPECT_EQ(outputs().pwm, (sim::PwmSignal{hertz, 0.25}));
    }
}

TEST_F(Ssd190xFeatures, PwmFollowsTheBrightnessAndIsDarkWithTheGlass)
{
    for (const bool activeLow : {false, true}) {
        Settings settings = ssd190x();
        settings.backlight.activeLow = activeLow;
        const auto lit = [&] { return activeLow ? 1 - outputs().pwm.duty : outputs().pwm.duty; };
        open(settings);
        EXPECT_EQ(lit(), 0);
        show();
        EXPECT_EQ(lit(), 1);
        for (int percent = 0; percent <= 100; ++percent) {
            use<Backlight>().setBrightness(percent);
            EXPECT_NEAR(lit(), percent / 100.0, 0.5 / 256);
        }
        use<Backlight>().setBrightness(75);
        EXPECT_THROW(use<Backlight>().setBrightness(101), Error);
        expectAlways([&] { return lit() == 0.75; });
        panel().sleep();
        EXPECT_EQ(lit(), 0);
    }
}

TEST_F(Ssd190xFeatures, ABacklightPinTakesThePlaceOfThePwm)
{
    for (Settings settings : {ssd190x(), inWindow(ssd190x(), false)}) {
        settings.backlight.type = BacklightType::Gpio;
        light(settings);
        EXPECT_TRUE(outputs().hostBacklight);
        EXPECT_EQ(outputs().pwm, sim::PwmSignal{});
        use<Backlight>().setBrightness(0);
        EXPECT_FALSE(outputs().hostBacklight);
    }
}

/// Table 7-17: CLKI divided by 1 to 128, and then by 2.
TEST_F(Ssd190xFeatures, ContrastPulsesComeInFullAtTheNearestFrequency)
{
    for (const auto &[wish, exponent] : {std::pair{200_kHz, 7}, {1400_kHz, 4}, {24_MHz, 0}}) {
        Settings settings = ssd190x();
        settings.ssd190x.contrastFrequency = wish;
        open(settings);
        EXPECT_THROW(use<ContrastPulses>().pulse(1), Error);
        show();
        EXPECT_EQ(reg(0xb1) >> 1 & 7, exponent);
        for (int total = 0; const int count : {1, 256, 256, 7}) {
            use<ContrastPulses>().pulse(count);
            EXPECT_EQ(outputs().settings.at("CV pulses"), total += count);
        }
        EXPECT_THROW(use<ContrastPulses>().pulse(0), Error);
        EXPECT_THROW(use<ContrastPulses>().pulse(257), Error);
        expectAlways([&] { return outputs().settings.at("CV pulses") == 520; });
    }
}

TEST_F(Ssd190xFeatures, Gpio)
{
    Settings settings = ssd190x();
    settings.ssd190x.gpioOutputs = {0, 4, 6};
    settings.ssd190x.gpioHigh = {4};
    light(settings);
    EXPECT_EQ(outputs().gpioLevels, 0b001'0000U);
    use<ChipGpio>().setGpio(6, true);
    use<ChipGpio>().setGpio(4, false);
    expectAlways(
        [&] { return outputs().gpioOutputs == 0b101'0001 && outputs().gpioLevels == 0b100'0000; });

    dynamic_cast<sim::ssd190x::Model &>(rig->board.model()).driveGpio(0b000'0100);
    for (int pin = 0; pin < 7; ++pin)
        EXPECT_EQ(use<ChipGpio>().gpio(pin), pin == 2 || pin == 6);
    EXPECT_THROW(use<ChipGpio>().setGpio(2, true), Error);
    EXPECT_THROW(use<ChipGpio>().gpio(7), Error);
    light(without(Signal::Rd, settings));
    EXPECT_THAT(errorOf([&] { use<ChipGpio>().gpio(2); }), HasSubstr("RD#"));
}

/// Figures 10-9 and 10-10.
TEST_F(Ssd190xFeatures, TheBiasComesAfterTheSignalsAndGoesBeforeThem)
{
    Settings settings = ssd190x();
    settings.ssd190x.biasDelay = 120ms;
    light(settings);
    const auto sequenceOf = [&](auto action) {
        Tap tap(rig->board);
        action();
        std::string sequence;
        std::optional<std::chrono::microseconds> last;
        for (const auto &[address, value, idle] : tap.read().registers) {
            if (address != 0xa0 && address != 0xad)
                continue;
            sequence += last && idle - *last >= 120ms ? "wait " : "";
            sequence += fmt::format("{:02x}={:02x} ", address, value);
            last = idle;
        }
        return sequence;
    };
    EXPECT_EQ(sequenceOf([&] { panel().sleep(); }), "ad=00 wait a0=01 ");
    EXPECT_EQ(sequenceOf([&] { panel().wake(); }), "a0=00 wait ad=80 ");
    EXPECT_EQ(sequenceOf([&] { rig->reopen(); }), "ad=00 wait a0=01 ") << "left lit by another";
}

TEST_F(Ssd190xFeatures, PowerSavingKeepsTheRamAndWakesToTheNewestFrame)
{
    light(ssd190x());
    panel().sleep();
    EXPECT_TRUE(outputs().asleep && !outputs().displayOn && !outputs().settings.at("GPO"));
    Tap tap(rig->board);
    picture.noise({3, 4, 5, 1}, random);
    show();
    EXPECT_TRUE(tap.read().ram.empty() && tap.registers.empty());
    panel().wake();
    EXPECT_TRUE(exact() && outputs().settings.at("GPO"));
    EXPECT_EQ(tap.read().ram.size(), 10U);
}

TEST_F(Ssd190xFeatures, ARefreshNeverDarkensTheGlassAndMendsAReset)
{
    light(without(Signal::Rd, ssd190x()));
    EXPECT_FALSE(panel().feature<Readback>() || panel().feature<SelfCheck>());
    {
        Tap tap(rig->board);
        panel().refresh();
        for (const auto &[address, value, idle] : tap.read().registers)
            EXPECT_FALSE((address == 0x70 && value & 0x80) || (address == 0xa0 && value & 1) ||
                         (address == 0xad && !value) || address == 0xa2);
    }
    resetChip();
    EXPECT_FALSE(exact());
    panel().refresh();
    EXPECT_TRUE(exact() && outputs().settings.at("GPO"));
}

TEST_F(Ssd190xFeatures, ReadsTheIdTheRegistersAndTheRam)
{
    for (const Scheme scheme : allSchemes) {
        for (const int depth : {1, 2, 4, 8, 16}) {
            SCOPED_TRACE(fmt::format("scheme {} at {} bpp", int(scheme), depth));
            const bool is1905 = below(2, random);
            Settings settings = ssd190x({64, 32}, depth, is1905 ? Chip::Ssd1905 : Chip::Ssd1906);
            settings.panel.bgr = below(2, random);
            settings.sim.host = Host(below(6, random));
            light(wiredAs(scheme, settings, 16));

            const std::vector<int> id = use<Readback>().id();
            EXPECT_EQ(id.at(0), is1905 ? 0x14 : 0x40);
            EXPECT_EQ(id.at(1) >> 2, is1905 ? 0b000101 : 0b011110);
            EXPECT_THAT(use<Readback>().readRegister(0x1c, 3), ElementsAre(31, 0, 5));

            const Image glass = rig->board.glass();
            std::vector<std::uint32_t> expected;
            for (int y = 29; y < 32; ++y)
                for (int x = 13; x < 64; ++x)
                    expected.push_back(glass.at(x, y));
            EXPECT_EQ(use<Readback>().readPixels({13, 29, 51, 3}), expected);
        }
    }
    EXPECT_THROW(use<Readback>().readPixels({13, 29, 52, 3}), Error);
    EXPECT_THROW(use<Readback>().readRegister(0x135, 2), Error);
    panel().sleep();
    EXPECT_THAT(errorOf([&] { use<Readback>().readPixels({0, 0, 1, 1}); }), HasSubstr("saving"));
}

TEST_F(Ssd190xFeatures, TheSelfCheckNoticesAResetAndALostChip)
{
    light(without(Signal::Wait, ssd190x()));
    expectAlways([&] { return use<SelfCheck>().holdsItsSetup(); });
    resetChip();
    EXPECT_FALSE(use<SelfCheck>().holdsItsSetup());
    panel().restart();
    EXPECT_TRUE(exact() && use<SelfCheck>().holdsItsSetup());

    panel().sleep();
    EXPECT_TRUE(use<SelfCheck>().holdsItsSetup());
    rig->board.inject({.resetHeld = true});
    rig->board.inject({});
    EXPECT_FALSE(use<SelfCheck>().holdsItsSetup());

    rig->board.inject({.disconnected = true});
    EXPECT_FALSE(use<SelfCheck>().holdsItsSetup());
    EXPECT_THAT(errorOf([&] { panel().restart(); }), HasSubstr("no longer answers"));
}

TEST_F(Ssd190xFeatures, AModuleThatDiffersFromItsSettingsIsNamed)
{
    const auto errorWith = [&](const Settings &settings, Chip chip, GlassType type) {
        sim::Module module = simulatedModule(settings);
        module.chip = chip;
        module.glassType = type;
        sim::Board board(module, simulatedWiring(settings));
        return errorOf([&] { openPanel(settings, {}, board); });
    };
    Settings settings = ssd190x({160, 160});
    EXPECT_THAT(errorWith(settings, Chip::Ssd1905, GlassType::Tft), HasSubstr("chip = ssd1905"));
    settings.panel.type = GlassType::HrTft;
    EXPECT_THAT(errorWith(settings, Chip::Ssd1906, GlassType::Tft), HasSubstr("tie CF3 low"));

    light(without(Signal::Wait, ssd190x()));
    mayBreakRules = true;
    rig->board.inject({.open = lineOf(Signal::Rd)});
    rig->reopen();
    show();
    panel().restart();
    EXPECT_TRUE(exact() && use<SelfCheck>().holdsItsSetup());
    EXPECT_THAT(rig->warnings, ElementsAre(HasSubstr("driven blind")));
}

TEST_F(Ssd190xFeatures, ExtraWritesComeInOrderAndPrevail)
{
    Settings settings = ssd190x();
    settings.panel.extraWrites = {
        {0x20, {0x01}, 30ms}, {0x04, {0x30}}, {0x20, {0x83}}, {0xa4, {0x12, 0x34}}};
    light(without(Signal::Wait, settings));
    expectAlways([&] {
        return exact() && outputs().horizontal.syncWidth == 4 && outputs().systemClock == 12_MHz &&
               reg(0xa4, 2) == 0x3412 && use<SelfCheck>().holdsItsSetup();
    });

    Tap tap(rig->board);
    panel().restart();
    const auto &writes = tap.read().registers;
    const auto first = std::ranges::find_if(
        writes, [](const Tap::Write &write) { return write.address == 0x20 && write.value == 1; });
    ASSERT_GE(writes.end() - first, 2);
    EXPECT_EQ(first[1].address, 0x04);
    EXPECT_GE(first[1].idle - first[0].idle, 30ms);
}

class Ssd190xTearing : public Ssd190xPanel
{
protected:
    /// A scan takes 2.7 ms, of which the vertical blank is `blankLines` out of 128.
    static Settings scanned(TearFree method, int blankLines, int addressLines)
    {
        Settings settings = ssd190x({64, 128 - blankLines}, 4);
        settings.timing.vfrontPorch = blankLines - 5;
        settings.panel.tearFree = method;
        return wiredAs(addressLines < 16 ? Scheme::Direct : Scheme::Latches, settings, addressLines,
                       {Signal::Rd});
    }

    /// Shows frames at all points of the scan, some at once after the last.
    std::uint64_t tornFrames()
    {
        rig->board.pass(10ms);
        const auto before = rig->board.tornFrames();
        for (int frame = 0; frame < 40; ++frame) {
            if (below(3, random))
                rig->board.pass(below(6000, random) * 1us);
            Rect part = whole();
            if (below(2, random))
                part = {8, below(part.height - 9, random), 16, 9};
            picture.fill(whole(), 0);
            picture.fill(part, std::array{0xf800, 0x07e0, 0x001f}[frame % 3]);
            show();
            EXPECT_TRUE(exact());
        }
        rig->board.pass(10ms);
        return rig->board.tornFrames() - before;
    }
};

TEST_F(Ssd190xTearing, PagesFlipWhereTheRamHasRoomAndNeedNoWire)
{
    for (const int rotate : {0, 90, 180, 270}) {
        Settings settings = without(Signal::Rd, scanned(TearFree::No, 8, 17));
        settings.panel.rotate = rotate;
        light(settings);
        EXPECT_GT(tornFrames(), 0U);
        settings.panel.tearFree = rotate % 180 ? TearFree::Te : TearFree::Poll;
        light(settings);
        EXPECT_EQ(tornFrames(), 0U);
    }
}

TEST_F(Ssd190xTearing, AFlipIsOneByteEvenWhereAWordTakesTwoCycles)
{
    Settings settings = scanned(TearFree::Poll, 8, 17);
    settings.sim.host = Host::Generic;
    light(settings);
    Tap tap(rig->board);
    picture.noise(whole(), random);
    show();
    EXPECT_THAT(tap.read().registers, ElementsAre(testing::Field(&Tap::Write::address, 0x75)));
    EXPECT_EQ(tornFrames(), 0U);
}

TEST_F(Ssd190xTearing, ElseAnUpdateStartsInTheBlank)
{
    // 11 address lines reach 4 KB, which hold one page.
    light(scanned(TearFree::No, 16, 11));
    EXPECT_GT(tornFrames(), 0U);
    light(scanned(TearFree::Poll, 16, 11));
    EXPECT_EQ(tornFrames(), 0U);
    EXPECT_TRUE(rig->warnings.empty());
    EXPECT_TRUE(isRefused(without(Signal::Rd, rig->settings), "panel.tear_free"));
}

TEST_F(Ssd190xTearing, ABlankThatNeverComesCostsOneWarningAndOneTimeOut)
{
    light(scanned(TearFree::Poll, 16, 11));
    mayBreakRules = true;
    rig->board.inject({.open = lineOf(Signal::Rd)});
    const auto began = rig->board.now();
    tornFrames();
    EXPECT_LT(rig->board.now() - began, 500ms);
    rig->board.pass(1min);
    tornFrames();
    EXPECT_THAT(rig->warnings, ElementsAre(HasSubstr("no vertical blank")));

    rig->board.inject({});
    rig->board.pass(1min);
    EXPECT_EQ(tornFrames(), 0U) << "once the wire is mended";
}

class SramBusTest : public Ssd190xPanel
{
protected:
    /// What a word takes in a frame of which every word changes.
    Picoseconds wordTime(const Settings &settings)
    {
        light(settings);
        const Statistics before = panel().statistics();
        picture.noise(whole(), random);
        show();
        EXPECT_TRUE(exact());
        return Picoseconds(panel().statistics().busTime - before.busTime) / whole().area();
    }
};

TEST_F(SramBusTest, EveryHostTakesWhatCheckSaysAndNoLessThanTheChipNeeds)
{
    for (const Host host : {Host::Pi1, Host::Pi2, Host::Pi3, Host::Pi4, Host::Pi5}) {
        for (int scheme = 0; scheme < 4; ++scheme) {
            SCOPED_TRACE(fmt::format("{}, scheme {}", nameOf(host), scheme));
            Settings settings = ssd190x({32, 8});
            settings.sim.host = host;
            settings = wiredAs(Scheme(scheme), settings, 8, {});
            const Picoseconds time = wordTime(settings);
            const ModeSummary summary = ssd190xFamily.summarize(resolve(settings), traitsOf(host));
            EXPECT_GE(time, periods(13, 48_MHz)) << "Table 10-4, t7";
            EXPECT_NEAR(double(time.count()) / double(summary.cycleTime.count()), 1, 0.25);
        }
    }
}

TEST_F(SramBusTest, WriteCycleAndASlowClockLengthenAWord)
{
    Settings settings = ssd190x({32, 8});
    settings.bus.writeCycle = 5us;
    EXPECT_GE(wordTime(settings), 5us);

    settings = ssd190x({32, 8});
    settings.timing.crystal = 1_MHz;
    settings.timing.pixelClock = 31'250_Hz;
    EXPECT_GE(wordTime(settings), 27us);
    EXPECT_GE(wordTime(without(Signal::Wait, settings)), 28us);
}

TEST_F(SramBusTest, OnlyChangedWordsAreSentAndOnlyChangedLatchesPulsed)
{
    light(ssd190x());
    const auto before = rig->board.writes();
    mayBreakRules = true;
    // Both pixels are among the last 256 words, as was the last word of RAM to be written.
    picture.noise({5, 30, 1, 1}, random);
    show();
    rig->board.inject({.open = lineOf(Signal::LatchHigh)});
    picture.noise({60, 29, 1, 1}, random);
    show();
    EXPECT_TRUE(exact());
    EXPECT_EQ(rig->board.writes() - before, 2U);
}

TEST_F(SramBusTest, AWaitThatStaysLowFailsTheWriteAndTheNextOneMendsIt)
{
    light(ssd190x());
    rig->board.inject({.stuckLow = lineOf(Signal::Wait)});
    picture.noise({0, 0, 9, 9}, random);
    const auto began = rig->board.now();
    EXPECT_THAT(errorOf([&] { show(); }), HasSubstr("WAIT# stays low"));
    EXPECT_LT(rig->board.now() - began, 21ms);
    rig->board.inject({});
    Tap tap(rig->board);
    show();
    EXPECT_TRUE(exact());
    EXPECT_EQ(std::ssize(tap.read().ram), 2 * whole().area()) << "nothing of the RAM is assumed";
}

/// A real mapping, of a file that has an SSD1906's ID and straps.
class MappedFile : public testing::Test
{
protected:
    static constexpr int registers = 0x40000;

    ~MappedFile() override { std::remove(path.c_str()); }

    Settings prepare(bool bigEndian, int straps = 0x0b)
    {
        std::string bytes(registers + 0x200, '\0');
        for (const auto &[address, value] : {std::pair{1, 0x40}, {2, straps}, {3, 0x78}})
            bytes[(registers + address) ^ bigEndian] = static_cast<char>(value);
        std::ofstream(path, std::ios::binary) << bytes;

        Settings settings = inWindow(ssd190x(), bigEndian, path);
        settings.bus.port = PortType::Auto;
        settings.ssd190x.biasDelay = 0ms;
        settings.ssd190x.registerOffset = registers;
        settings.ssd190x.ramOffset = 0;
        return settings;
    }

    int byteAt(int offset) const
    {
        return std::ifstream(path, std::ios::binary).seekg(offset).get();
    }

    const std::string path = fmt::format("{}ssd190x-window-{}", testing::TempDir(), getpid());
};

/// Section 16.1: a big-endian chip has its even addresses on D15..D8, and keeps words whole.
TEST_F(MappedFile, GetsPixelsAndRegistersAtTheirOffsetsInEitherByteOrder)
{
    for (const bool big : {false, true}) {
        for (const int depth : {8, 16}) {
            Settings settings = prepare(big);
            settings.panel.depth = depth;
            settings.ssd190x.palette = Ssd190xSettings::Palette(depth == 8);
            Picture picture({64, 32});
            picture.fill({2, 1, 1, 1}, depth == 8 ? 0xffff : 0x1234);
            openPanel(settings)->show(picture.frame());

            if (depth == 8) {
                EXPECT_EQ(byteAt(66 ^ big), 63);
            } else {
                EXPECT_EQ(byteAt(132) | byteAt(133) << 8, 0x1234);
            }
            EXPECT_EQ(byteAt((registers + 0x1c) ^ big), 31);
            EXPECT_EQ(byteAt((registers + 0x71) ^ big), big && depth == 16 ? 0x40 : 0);
        }
    }
}

/// The simulated module has neither.
TEST_F(MappedFile, GetsTheClocksOfADividedBusAndOfAuxclk)
{
    Settings settings = prepare(false, 0x4b);
    EXPECT_THAT(errorOf([&] { openPanel(settings); }), HasSubstr("set bclk_divider = 2"));
    settings.ssd190x.bclkDivider = 2;
    settings.ssd190x.auxclk = 21_MHz;
    // Table 11-3.
    for (const auto &[wish, selection] : {std::pair{7_MHz, 0x23}, {3_MHz, 0x41}, {6_MHz, 0x42}}) {
        settings.timing.pixelClock = wish;
        openPanel(settings);
        EXPECT_EQ(byteAt(registers + 4), 0);
        EXPECT_EQ(byteAt(registers + 5), selection);
    }
}

TEST_F(MappedFile, IsRefusedIfMissingShortTakenOrOfTheOtherByteOrder)
{
    Settings settings = prepare(true);
    const auto error = [&] { return errorOf([&] { openPanel(settings); }); };
    if (const auto first = openPanel(settings)) {
        EXPECT_THAT(error(), HasSubstr("cannot lock"));
    }
    settings.ssd190x.byteOrder = Ssd190xSettings::ByteOrder::Little;
    EXPECT_THAT(error(), HasSubstr("change byte_order"));
    settings.ssd190x.registerOffset = 0x80000;
    EXPECT_THAT(error(), HasSubstr("but the chip ends at"));
    std::remove(path.c_str());
    EXPECT_THAT(error(), HasSubstr("cannot open"));
}

} // namespace
} // namespace ssd::test
