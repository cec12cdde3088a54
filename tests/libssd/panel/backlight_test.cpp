// The host's backlights. A chip's own is tested with its driver.
#include <filesystem>
#include <fstream>
#include <thread>

#include "lit_panel.h"
#include "panel/driven_panel.h"

namespace ssd::test
{
namespace
{

namespace fs = std::filesystem;

Settings withBacklight(BacklightType type, Settings settings = ssd196x())
{
    settings.backlight.type = type;
    if (type == BacklightType::Pwm)
        settings.backlight.pwm = "pwmchip0/pwm1";
    return settings;
}

using BacklightPin = LitPanel;

TEST_F(BacklightPin, IsOnOnlyWhileThereIsAPicture)
{
    for (const bool activeLow : {false, true}) {
        Settings settings = withBacklight(BacklightType::Gpio, activeLow ? ssd1289() : ssd196x());
        settings.backlight.activeLow = activeLow;
        const auto lit = [&] { return outputs().hostBacklight != activeLow; };
        open(settings);
        use<Backlight>().setBrightness(1);
        EXPECT_FALSE(lit());
        show();
        expectAlways(lit);
        EXPECT_EQ(outputs().pwm.duty, 0);

        panel().sleep();
        EXPECT_FALSE(lit());
        use<Backlight>().setBrightness(0);
        panel().wake();
        expectAlways([&] { return !lit(); });
    }
}

TEST_F(BacklightPin, IsOffDuringEveryCommandOfASleepOrRestart)
{
    light(withBacklight(BacklightType::Gpio));
    // A command is listed once the next begins, which hides only the last.
    use<Readback>().id();
    std::vector<bool> lit;
    rig->board.listCommandsTo([&](const std::string &line) {
        if (line.starts_with("28") || line.starts_with("b0") || line.starts_with("2c"))
            lit.push_back(outputs().hostBacklight);
    });
    panel().restart();
    panel().sleep();
    rig->board.listCommandsTo(nullptr);
    EXPECT_GE(lit.size(), 3u);
    EXPECT_EQ(std::ranges::count(lit, true), 0);
}

TEST_F(BacklightPin, EnablesTheDriverOfAChipsPwm)
{
    Settings settings = ssd196x();
    settings.pins = resolve(withBacklight(BacklightType::Gpio)).pins;
    EXPECT_EQ(resolve(settings).backlight.type, BacklightType::Gpio);

    light(withBacklight(BacklightType::Chip, settings));
    use<Backlight>().setBrightness(50);
    EXPECT_TRUE(outputs().hostBacklight);
    EXPECT_EQ(outputs().pwm.duty, 0.5);
}

TEST_F(BacklightPin, ThereIsNoneUnlessSomethingCanDriveIt)
{
    for (const Settings &settings : {ssd1289(), withBacklight(BacklightType::None)}) {
        open(settings);
        EXPECT_EQ(panel().feature<Backlight>(), nullptr);
    }
}

TEST(BacklightSettings, AreChecked)
{
    EXPECT_TRUE(isRefused(withBacklight(BacklightType::Chip, ssd1289()), "backlight.type"));
    EXPECT_TRUE(isRefused(without(Signal::Backlight, withBacklight(BacklightType::Gpio)),
                          "backlight.type"));

    Settings settings = withBacklight(BacklightType::Pwm);
    EXPECT_TRUE(check(settings).empty());
    for (const char *name : {"", "pwmchip0", "pwmchip0/pwm", "pwmchip0/pwm1/..", "../pwm1",
                             "GPIO14", "GPIO", "/pwm1"}) {
        settings.backlight.pwm = name;
        EXPECT_TRUE(isRefused(settings, "backlight.pwm")) << name;
    }
    settings.backlight.frequency = 0_Hz;
    settings.backlight.brightness = 101;
    EXPECT_TRUE(isRefused(settings, "backlight.frequency"));
    EXPECT_TRUE(isRefused(settings, "backlight.brightness"));
}

/// A folder in the shape of /sys/class/pwm.
class SysfsPwm : public testing::Test
{
protected:
    SysfsPwm()
    {
        root = testing::TempDir() + "pwm-XXXXXX";
        EXPECT_NE(mkdtemp(root.data()), nullptr);
        fs::create_directory(root + "/pwmchip0");
        std::ofstream(root + "/pwmchip0/export") << "";
    }
    ~SysfsPwm() override { fs::remove_all(root); }

    void addChannel(const std::string &channel = "pwmchip0/pwm1") const
    {
        fs::create_directories(root + "/" + channel);
        for (const char *name : {"period", "duty_cycle", "enable"})
            std::ofstream(root + "/" + channel + "/" + name) << "0\n";
    }

    void addChip(const std::string &chip, const std::string &device) const
    {
        fs::remove_all(root + "/" + chip);
        for (const char *channel : {"/pwm0", "/pwm1", "/pwm2", "/pwm3"})
            addChannel(chip + channel);
        fs::create_symlink("../../../" + device, root + "/" + chip + "/device");
    }

    /// Whether `pwm = name` starts this channel.
    bool starts(const std::string &name, const std::string &channel)
    {
        addChannel(channel);
        settings.backlight.pwm = name;
        KernelPwm(settings.backlight, root).startDark();
        return number("../" + channel + "/enable") == 1;
    }

    long number(const std::string &name) const
    {
        long value = -1;
        std::ifstream(root + "/pwmchip0/" + name) >> value;
        return value;
    }

    std::string root;
    Settings settings = resolve(withBacklight(BacklightType::Pwm));
};

TEST_F(SysfsPwm, FollowsThePanel)
{
    addChannel();
    settings.backlight.frequency = 2_kHz;
    settings.backlight.brightness = 30;
    const auto board =
        std::make_shared<sim::Board>(simulatedModule(settings), simulatedWiring(settings));
    DrivenPanel panel(settings, simulatedPlatform(board, Host::Pi3), orSilence({}),
                      KernelPwm(settings.backlight, root));
    EXPECT_EQ(number("export"), -1);
    EXPECT_EQ(number("pwm1/period"), 500'000);
    EXPECT_EQ(number("pwm1/enable"), 1);
    EXPECT_EQ(number("pwm1/duty_cycle"), 0);

    panel.show(Picture(panel.size()).frame());
    EXPECT_EQ(number("pwm1/duty_cycle"), 150'000);
    panel.feature<Backlight>()->setBrightness(80);
    EXPECT_THROW(panel.feature<Backlight>()->setBrightness(101), Error);
    panel.restart();
    EXPECT_EQ(number("pwm1/duty_cycle"), 400'000);
    panel.sleep();
    EXPECT_EQ(number("pwm1/duty_cycle"), 0);
}

TEST_F(SysfsPwm, ExportsItsChannelAndWaitsForIt)
{
    const std::jthread kernel([&](const std::stop_token &stop) {
        while (number("export") != 1 && !stop.stop_requested())
            std::this_thread::sleep_for(1ms);
        addChannel();
    });
    KernelPwm(settings.backlight, root).startDark();
    EXPECT_EQ(number("export"), 1);
    EXPECT_EQ(number("pwm1/period"), 1'000'000);
}

TEST_F(SysfsPwm, ASecondOpenerLeavesALitChannelAlone)
{
    addChannel();
    KernelPwm first(settings.backlight, root);
    first.startDark();
    first.setBrightness(75);
    const KernelPwm second(settings.backlight, root);
    EXPECT_EQ(number("pwm1/duty_cycle"), 750'000);
}

TEST_F(SysfsPwm, ActiveLowTurnsTheDutyCycleRound)
{
    addChannel();
    settings.backlight.activeLow = true;
    KernelPwm pwm(settings.backlight, root);
    pwm.startDark();
    EXPECT_EQ(number("pwm1/duty_cycle"), 1'000'000);
    pwm.setBrightness(75);
    EXPECT_EQ(number("pwm1/duty_cycle"), 250'000);
}

TEST_F(SysfsPwm, FindsAPinsChannelOnEveryPi)
{
    for (const char *device : {"2020c000.pwm", "3f20c000.pwm", "fe20c000.pwm"}) {
        addChip("pwmchip0", device);
        EXPECT_TRUE(starts("GPIO12", "pwmchip0/pwm0"));
        EXPECT_TRUE(starts("gpio 13", "pwmchip0/pwm1"));
        EXPECT_TRUE(starts("18", "pwmchip0/pwm0"));
        EXPECT_TRUE(starts("GPIO19", "pwmchip0/pwm1"));
    }
    // A Pi 5, whose other PWM drives its fan.
    addChip("pwmchip0", "1f0009c000.pwm");
    addChip("pwmchip2", "1f00098000.pwm");
    EXPECT_TRUE(starts("GPIO12", "pwmchip2/pwm0"));
    EXPECT_TRUE(starts("GPIO13", "pwmchip2/pwm1"));
    EXPECT_TRUE(starts("GPIO18", "pwmchip2/pwm2"));
    EXPECT_TRUE(starts("GPIO19", "pwmchip2/pwm3"));
    EXPECT_TRUE(starts("1f00098000.pwm/pwm1", "pwmchip2/pwm1"));
}

TEST_F(SysfsPwm, AMissingPinOrDeviceIsNamedWithItsCure)
{
    addChip("pwmchip0", "1f0009c000.pwm");
    for (const auto &[name, cure] : {std::pair{"GPIO13", "dtoverlay=pwm,pin=13,func=4"},
                                     {"GPIO18", "dtoverlay=pwm,pin=18,func=2"},
                                     {"fe20c000.pwm/pwm0", "there: 1f0009c000.pwm"}}) {
        settings.backlight.pwm = name;
        try {
            const KernelPwm pwm(settings.backlight, root);
            ADD_FAILURE() << name;
        } catch (const Error &error) {
            EXPECT_NE(std::string(error.what()).find(cure), std::string::npos) << error.what();
        }
    }
}

TEST_F(SysfsPwm, APinThatIsAlsoAWireIsRefused)
{
    settings.bus.port = PortType::Bcm;
    settings.backlight.pwm = "GPIO13";
    std::ranges::replace(settings.pins.data, Line(13), Line(1));
    EXPECT_FALSE(isRefused(settings, "backlight.pwm"));
    settings.pins.data[0] = 13;
    EXPECT_TRUE(isRefused(settings, "backlight.pwm"));
}

TEST_F(SysfsPwm, AMissingChipIsNamedWithItsCure)
{
    settings.backlight.pwm = "pwmchip7/pwm0";
    try {
        const KernelPwm pwm(settings.backlight, root);
        FAIL();
    } catch (const Error &error) {
        const std::string text = error.what();
        EXPECT_NE(text.find("pwmchip7/export"), std::string::npos) << text;
        EXPECT_NE(text.find("dtoverlay=pwm"), std::string::npos) << text;
    }
}

TEST_F(SysfsPwm, ItsUsualPinGetsAWarningIfItIsWired)
{
    const auto warnings = [&] {
        return std::ranges::count_if(check(settings), [](const Problem &problem) {
            return problem.message.find("GPIO 19 normally carries") != std::string::npos;
        });
    };
    settings.pins = resolve(settings).pins;
    settings.bus.port = PortType::Bcm;
    EXPECT_EQ(warnings(), 1);
    std::ranges::replace(settings.pins.data, Line(19), Line(1));
    EXPECT_EQ(warnings(), 0);
}

TEST_F(SysfsPwm, IsNotLookedForOnTheSimulator)
{
    settings.backlight.pwm = "pwmchip999999/pwm0";
    const auto panel = openPanel(settings);
    panel->show(Picture(panel->size()).frame());
    panel->feature<Backlight>()->setBrightness(40);
    EXPECT_EQ(panel->feature<Backlight>()->brightness(), 40);
}

} // namespace
} // namespace ssd::test
