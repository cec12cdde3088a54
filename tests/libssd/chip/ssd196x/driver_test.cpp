// What only the SSD196x has. The rest is in ../../panel/life_test.cpp.
#include "chip/controller.h"
#include "lit_panel.h"

namespace ssd::test
{
namespace
{

using Role = Ssd196xGpio::Role;

class Ssd196x : public LitPanel
{
protected:
    int field(const std::string &name) { return outputs().settings.at(name); }

    /// Application note, 3.1.
    void describeTd028ttec1()
    {
        settings = ssd196x({480, 640}, Chip::Ssd1961);
        settings.timing = {10_MHz, 22_MHz, 24, 8, 8, 4, 2, 2};
        settings.timing.pixelClockInverted = true;
        own.pll = 100_MHz;
    }

    std::string fact(const std::string &name) const
    {
        const ModeSummary summary = ssd196xFamily.summarize(resolve(settings), traitsOf(Host::Pi3));
        return std::ranges::find(summary.facts, name, &Fact::name)->value;
    }

    Settings settings = ssd196x();
    Ssd196xSettings &own = settings.ssd196x;
};

TEST_F(Ssd196x, GivesTheTd028ttec1TheApplicationNotesBytes)
{
    describeTd028ttec1();
    open(settings);
    EXPECT_EQ(sent("e2"), "1d 02 54");
    EXPECT_EQ(sent("e6"), "03 85 1e");             // its 230686
    EXPECT_EQ(sent("b0"), "04 00 01 df 02 7f 00"); // it also sets A3, which A4 leaves idle
    EXPECT_EQ(sent("b4"), "02 07 00 10 07 00 00 00");
    EXPECT_EQ(sent("b6"), "02 87 00 04 01 00 00");
    show();
    EXPECT_TRUE(exact());
    EXPECT_NEAR(static_cast<double>(outputs().pixelClock.hertz), 22e6, 100);
    EXPECT_NEAR(outputs().refreshHertz, 65, 0.5);
}

TEST_F(Ssd196x, MakesThePixelClocksOfSection9_72)
{
    own.pll = 100_MHz;
    settings.timing.pixelClock = 5300_kHz;
    open(settings);
    EXPECT_EQ(sent("e6"), "00 d9 16");

    settings.panel.type = GlassType::SerialRgbDummy;
    open(settings);
    EXPECT_EQ(sent("e6"), "00 36 45"); // 13892.6, which the datasheet rounds down
}

TEST_F(Ssd196x, ASerialGlassTakesThreeOrFourClocksAPixel)
{
    own.evenLines = SubpixelOrder::Gbr;
    own.oddLines = SubpixelOrder::Bgr;
    for (const auto &[type, clocks] :
         {std::pair{GlassType::SerialRgb, 3}, {GlassType::SerialRgbDummy, 4}}) {
        settings.panel.type = type;
        settings.timing.pixelClock = Frequency{60 * 164 * 88 * clocks};
        EXPECT_TRUE(check(settings).empty());
        EXPECT_EQ(fact("refresh rate"), "60.0 Hz");
        light(settings);
        EXPECT_NEAR(outputs().refreshHertz, 60, 0.1);
        EXPECT_EQ(sent("b0"), clocks == 3 ? "00 40 00 3f 00 2f 1d" : "00 60 00 3f 00 2f 1d");

        settings.timing.pixelClock.reset();
        EXPECT_EQ(fact("refresh rate"), "60.0 Hz") << "when guessed";
    }
}

TEST_F(Ssd196x, SetsPorchesAndPolaritiesAtThePins)
{
    settings.timing.hsyncActiveHigh = true;
    settings.timing.pixelClockInverted = true;
    light(settings);
    EXPECT_EQ(outputs().horizontal, (sim::SyncTiming{164, 64, 20, 40, true}));
    EXPECT_EQ(outputs().vertical, (sim::SyncTiming{88, 48, 10, 15, false}));
    EXPECT_TRUE(outputs().pixelClockInverted);
}

TEST_F(Ssd196x, KeepsThePllWithinItsLimit)
{
    for (const Frequency limit : {10_MHz, 37_MHz, 110_MHz}) {
        own.pll = limit;
        light(settings);
        EXPECT_LE(outputs().systemClock, limit);
        EXPECT_GT(outputs().systemClock.hertz, limit.hertz * 99 / 100);
        EXPECT_TRUE(exact());
    }
    own.pll = 120_MHz;
    EXPECT_EQ(check(settings).at(0).severity, Severity::Warning);
    for (const Frequency limit : {0_Hz, 121_MHz}) {
        own.pll = limit;
        EXPECT_TRUE(isRefused(settings, "ssd196x.pll"));
    }
}

TEST_F(Ssd196x, AWarmStartChangesThePllAndGoesSlowlyUntilItIsUp)
{
    settings.timing.crystal = 2500_kHz;
    settings.sim.host = Host::Pi4;
    settings.bus.fastest = true;
    light(without(Signal::Reset, settings));
    rig->settings.ssd196x.pll = 80_MHz;
    rig->reopen();
    show();
    EXPECT_EQ(outputs().systemClock, 80_MHz);
    // The model would have reported a cycle under two periods of the crystal.
    EXPECT_LT(panel().statistics().busTime / panel().statistics().cycles, 60ns);
    EXPECT_TRUE(exact());
}

TEST_F(Ssd196x, APllThatNeverLocksIsAnError)
{
    light(settings);
    rig->board.inject({.pllNeverLocks = true});
    EXPECT_THROW(panel().restart(), Error);
    rig->board.inject({});
    panel().restart();
    EXPECT_TRUE(exact());
}

TEST_F(Ssd196x, MakesThePwmFrequenciesOfTheApplicationNote)
{
    own.pll = 100_MHz;
    settings.backlight.brightness = 50;
    for (const auto &[hertz, bytes] :
         {std::pair{170, "08 80 01 00 00 00"}, {760, "01 80 01 00 00 00"}}) {
        settings.backlight.frequency = Frequency{hertz};
        light(settings);
        EXPECT_EQ(sent("be"), bytes);
        EXPECT_NEAR(outputs().pwm.hertz, hertz, 3);
    }
    for (const Frequency frequency : {0_Hz, 5_Hz, 2_kHz}) {
        settings.backlight.frequency = frequency;
        EXPECT_TRUE(isRefused(settings, "backlight.frequency"));
    }
}

TEST_F(Ssd196x, ThePwmRunsOnlyWhileThereIsAPicture)
{
    open(settings);
    use<Backlight>().setBrightness(25);
    EXPECT_EQ(outputs().pwm.duty, 0);
    show();
    expectAlways([&] { return outputs().pwm.duty == 0.25; });

    commands.clear();
    panel().sleep();
    EXPECT_EQ(outputs().pwm.duty, 0);
    const auto at = [&](const char *code) {
        return std::ranges::find_if(commands, [&](auto &line) { return line.starts_with(code); });
    };
    EXPECT_LT(at("be"), at("28"));
}

TEST_F(Ssd196x, ComputesTheDbcThresholdsOfTable4_1)
{
    describeTd028ttec1();
    own.backlightSaving = BacklightSaving::Aggressive;
    settings.backlight.frequency = 760_Hz;
    light(settings);
    EXPECT_EQ(field("DBC_TH1"), 0x1680);
    EXPECT_EQ(field("DBC_TH2"), 0x3840);
    EXPECT_EQ(field("DBC_TH3"), 0x8700);
    EXPECT_EQ(sent("be"), "01 ff 09 ff 00 00");
    EXPECT_EQ(sent("d0"), "0d");
}

TEST_F(Ssd196x, ChangesItsBacklightSavingAtRunTime)
{
    own.savingFloor = 20;
    own.savingFade = 7;
    light(settings);
    use<DynamicBacklight>().setSaving(BacklightSaving::Normal);
    expectAlways([&] { return field("DBC") == 2 && field("DBC_PWM") == 1; });
    EXPECT_EQ(field("DBC_MINIMUM"), 51);
    EXPECT_EQ(field("DBC_TRANSITION"), 7);
    panel().sleep();
    EXPECT_EQ(outputs().pwm.duty, 0);

    own.backlightSaving = BacklightSaving::Normal;
    settings.backlight.type = BacklightType::Gpio;
    EXPECT_TRUE(isRefused(settings, "ssd196x.backlight_saving"));
}

TEST_F(Ssd196x, AdjustsTone)
{
    own.tone = {.contrast = 0x41, .brightness = 0x82, .saturation = 0x43};
    light(settings);
    EXPECT_EQ(sent("bc"), "41 82 43 01");
    EXPECT_FALSE(exact());

    use<ToneControl>().setTone({.saturation = 0});
    expectAlways([&] {
        const std::uint32_t pixel = rig->board.glass().at(5, 5);
        return pixel == (pixel & 0xff) * 0x010101;
    });
    EXPECT_THROW(use<ToneControl>().setTone({.contrast = 256}), Error);
    use<ToneControl>().setTone({});
    EXPECT_TRUE(exact());
}

TEST_F(Ssd196x, SelectsAGammaCurve)
{
    own.gammaCurve = 1;
    light(settings);
    EXPECT_EQ(field("GAMAS"), 1);
    use<GammaSelect>().selectGamma(2);
    EXPECT_THROW(use<GammaSelect>().selectGamma(4), Error);
    expectAlways([&] { return field("GAMAS") == 2; });
}

TEST_F(Ssd196x, EnhancesDepthByDitheringOrFrc)
{
    for (const auto way :
         {DepthEnhancement::None, DepthEnhancement::Dither, DepthEnhancement::Frc}) {
        own.enhancement = way;
        light(settings);
        EXPECT_EQ(field("DITHER"), way == DepthEnhancement::Dither);
        EXPECT_EQ(field("FRC"), way == DepthEnhancement::Frc);
        EXPECT_TRUE(use<SelfCheck>().holdsItsSetup());
    }
}

TEST_F(Ssd196x, TheOrderOfTheRefreshLeavesThePictureExact)
{
    own.refreshFromBottom = own.refreshFromRight = true;
    settings.panel.rotate = 180;
    light(settings);
    EXPECT_EQ(use<Readback>().readRegister(0x0b, 1), std::vector{0x14});
    scrollBy(5);
    EXPECT_TRUE(exact());
    EXPECT_EQ(panel().feature<PartialDisplay>(), nullptr);
}

TEST_F(Ssd196x, DeepSleepStopsTheClockAndOutlastsVisitsAndDrivers)
{
    own.deepSleep = true;
    light(without(Signal::Reset, settings));
    const auto stopped = [&] { return outputs().systemClock == 0_Hz; };
    panel().sleep();
    EXPECT_TRUE(stopped());
    use<GammaSelect>().selectGamma(0);
    EXPECT_TRUE(use<SelfCheck>().holdsItsSetup());
    EXPECT_TRUE(stopped());
    scrollBy(2);
    panel().wake();
    EXPECT_TRUE(exact());
    EXPECT_EQ(field("GAMAS"), 0);

    panel().sleep();
    rig->reopen();
    show();
    EXPECT_TRUE(exact());

    settings.pins = without(Signal::Rd, settings).pins;
    EXPECT_TRUE(isRefused(settings, "ssd196x.deep_sleep"));
}

TEST_F(Ssd196x, DrivesAndReadsItsGpio)
{
    own.gpio = {{{Role::Input}, {Role::High}, {Role::Low}, {Role::High}}};
    light(settings);
    EXPECT_EQ(outputs().gpioOutputs, 0b1110U);
    EXPECT_EQ(outputs().gpioLevels & 0b1110, 0b1010U);
    use<ChipGpio>().setGpio(2, true);
    use<ChipGpio>().setGpio(3, false);
    expectAlways([&] { return (outputs().gpioLevels & 0b1110) == 0b0110; });
    EXPECT_TRUE(use<ChipGpio>().gpio(2));
    EXPECT_FALSE(use<ChipGpio>().gpio(3));
    EXPECT_THROW(use<ChipGpio>().setGpio(0, true), Error);
    EXPECT_THROW(use<ChipGpio>().gpio(4), Error);

    light(without(Signal::Rd, settings));
    EXPECT_THROW(use<ChipGpio>().gpio(0), Error);
}

TEST_F(Ssd196x, Gpio0PowersTheGlassWhileItIsAwake)
{
    own.gpio[0].role = Role::Power;
    EXPECT_TRUE(simulatedModule(settings).gpio0PowersGlass);
    light(settings);
    expectAlways([&] { return exact(); });
    panel().sleep();
    EXPECT_EQ(outputs().gpioLevels & 1, 0U);

    own.gpio[1].role = Role::Power;
    EXPECT_TRUE(isRefused(settings, "ssd196x.gpio1"));
}

TEST_F(Ssd196x, MakesTheSignalOfTheApplicationNote)
{
    own.gpio[0].role = Role::Signal;
    EXPECT_TRUE(isRefused(settings, "ssd196x.gpio0"));
    own.generators[0] = {.rise = 2, .fall = 3, .period = 8};
    light(settings);
    EXPECT_EQ(sent("c0"), "80 00 02 00 01 08 07");
    EXPECT_EQ(sent("c8"), "00 fe");

    int high = 0;
    for (int sample = 0; sample < 4000; ++sample) {
        rig->board.pass(101ns);
        high += outputs().gpioLevels & 1;
    }
    EXPECT_NEAR(high, 4000 / 8.0, 25);

    own.generators[0]->fall = 9;
    EXPECT_TRUE(isRefused(settings, "ssd196x.generator0"));
}

TEST_F(Ssd196x, MixesThreeGenerators)
{
    using Generator = SignalGenerator;
    own.generators = {
        std::nullopt, Generator{}, Generator{},
        Generator{Generator::Unit::Frame, 300, 600, 2, true, true, Generator::Lines::Even}};
    own.gpio[2] = {Role::Signal, {1, 2, 3}, 0x80};
    open(settings);
    EXPECT_EQ(sent("c6"), "00 02 57 01 2b b8 01");
    EXPECT_EQ(sent("cc"), "2b 80");
    EXPECT_EQ(sent("b8"), "44 01");
}

TEST_F(Ssd196x, AModuleThatInitialisesItselfKeepsItsOwnSetup)
{
    settings.timing = {};
    own.initialisesItself = true;
    EXPECT_TRUE(check(settings).empty());
    light(settings);
    expectAlways([&] { return exact() && use<SelfCheck>().holdsItsSetup(); });
    for (const char *code : {"01", "26", "b0", "b4", "b6", "b8", "bc", "e0", "e2", "e6"})
        EXPECT_EQ(sent(code), "never") << code;

    resetChip();
    EXPECT_FALSE(use<SelfCheck>().holdsItsSetup());
    panel().restart();
    EXPECT_TRUE(exact());
}

TEST_F(Ssd196x, ExtraWritesComeLastAndInOrder)
{
    settings.panel.extraWrites = {
        {0x26, {1}, 2s}, {0xb0, {0x04, 0, 0, 63, 0, 47, 0}}, {0x11}, {0x26, {2}}};
    light(settings);
    EXPECT_GT(rig->board.now(), 2s);
    expectAlways([&] { return field("GAMAS") == 1 && use<SelfCheck>().holdsItsSetup(); });

    for (const int command : {0x01, 0xe0, 0xe2, 0xe5}) {
        settings.panel.extraWrites = {{command}};
        EXPECT_TRUE(isRefused(settings, "panel.extra_writes"));
    }
}

TEST_F(Ssd196x, ReadsOnlyWithGetCommands)
{
    light(settings);
    EXPECT_EQ(use<Readback>().readRegister(0xb5, 2), (std::vector{0, 163}));
    EXPECT_THROW(use<Readback>().readRegister(0x01, 1), Error);
    EXPECT_THROW(use<PartialDisplay>().showRows(0, 5), Error);
    EXPECT_TRUE(exact());
}

} // namespace
} // namespace ssd::test
