#include <algorithm>

#include "base/pi_pinout.h"
#include "rig.h"

namespace ssd::test
{
namespace
{

using Change = void (*)(Settings &);

/// Clean, and on pins that a Pi has spare.
Settings wiredSettings()
{
    Settings settings = ssd196x({800, 480});
    settings.bus = {.width = 8};
    settings.pins = {.data = {16, 17, 18, 19, 20, 21, 22, 23},
                     .control = {{Signal::Wr, 24}, {Signal::Dc, 25}}};
    return settings;
}

void toSpi(Settings &settings)
{
    settings = {.bus = {.type = BusType::Spi}, .pins = {.control = {{Signal::Dc, 25}}}};
}

struct Mistake {
    Change change;
    const char *setting;
    const char *says;
};

void expectOnly(Severity severity, const Mistake &mistake)
{
    Settings settings = wiredSettings();
    mistake.change(settings);
    const std::vector<Problem> problems = check(settings);
    ASSERT_EQ(problems.size(), 1u) << mistake.says;
    EXPECT_EQ(problems[0].severity, severity) << problems[0].message;
    EXPECT_EQ(problems[0].setting, mistake.setting);
    EXPECT_NE(problems[0].message.find(mistake.says), std::string::npos) << problems[0].message;
}

TEST(Check, GivesAnSsd190xItsOnlyBusByDefault)
{
    Rig rig({.panel = {.chip = Chip::Ssd1906, .width = 64, .height = 32},
             .timing = {48_MHz, 6_MHz, 16, 8, 40, 3, 2, 3},
             .bus = {.port = PortType::Sim}});
    Picture picture(rig.panel->size());
    picture.fill({0, 0, 10, 10}, 0xffff);
    rig.panel->show(picture.frame());
    EXPECT_TRUE(rig.shows(picture));
}

TEST(Check, NamesEachMistakeOnceWithItsCure)
{
    using enum Signal;
    const Mistake mistakes[] = {
        {[](Settings &s) { s.panel.width.reset(); }, "panel.width", "add width ="},
        {[](Settings &s) { s.panel.height = -3; }, "panel.height", "from 1 to 2048"},
        {[](Settings &s) { s.panel.chip = Chip::Ssd1961; }, "panel.width", "holds 640x480"},
        {[](Settings &s) { s.panel.rotate = 45; }, "panel.rotate", "0, 90, 180 or 270"},
        {[](Settings &s) { s.panel.depth = 16; }, "panel.depth", "use 24"},
        {[](Settings &s) { s.panel.dataWidth = 12; }, "panel.data_width", "18 or 24"},
        {[](Settings &s) { s.panel.type = GlassType::StnMono; }, "panel.type", "use tft"},
        {[](Settings &s) { s.timing.crystal = 1_MHz; }, "timing.crystal", "2.5 to 50 MHz"},
        {[](Settings &s) { s.timing.pixelClock = 120_MHz; }, "timing.pixel_clock", "to 110 MHz"},
        {[](Settings &s) { s.timing.hsyncLen = 129; }, "timing.hsync_len", "from 1 to 128"},
        {[](Settings &s) { s.timing.vbackPorch = -1; }, "timing.vback_porch", "from 0"},
        {[](Settings &s) { s.bus = {.type = BusType::Spi}; }, "bus.type", "spi-parallel"},
        {[](Settings &s) { s.bus.width = 10; }, "bus.width", "8, 9, 12, 16, 18 or 24"},
        {[](Settings &s) { s.bus.speed = 1_MHz; }, "bus.speed", "remove that key"},
        {[](Settings &s) { s.bus.writeCycle = 1s; }, "bus.write_cycle", "100 us"},
        {[](Settings &s) { s.bus.latch = LatchedByte::Low; }, "pins.latch", "add latch ="},
        {[](Settings &s) { s.bus.type = BusType::Motorola6800; }, "pins.rd", "add rd ="},
        {[](Settings &s) { s.pins = {}; }, "pins", "port = sim"},
        {[](Settings &s) { s.pins.data.pop_back(); }, "pins.data", "8 data pins, but 7"},
        {[](Settings &s) { s.pins.data.resize(99); }, "pins.data", "more than 24"},
        {[](Settings &s) { s.pins.control[Cs] = 18; }, "pins.cs", "for D2 and for cs"},
        {[](Settings &s) { s.pins.control[Mr] = 5; }, "pins.mr", "remove that key"},
        {[](Settings &s) { s.bus.port = PortType::Rp1, s.pins.control[Rd] = 28; }, "pins.rd",
         "0 to 27"},
        {[](Settings &s) { toSpi(s), s.pins.control[Reset] = 11; }, "pins.reset", "SPI controller"},
        {[](Settings &s) { toSpi(s), s.bus.speed = 14_MHz; }, "bus.speed", "up to 13 MHz"},
        {[](Settings &s) { toSpi(s), s.panel.width = 320; }, "panel.width", "rotate = 90"},
        {[](Settings &s) { toSpi(s), s.timing.hsyncLen = 8; }, "timing", "remove the [timing]"},
    };
    EXPECT_TRUE(check(wiredSettings()).empty());
    for (const Mistake &mistake : mistakes)
        expectOnly(Severity::Error, mistake);
}

TEST(Check, WarnsOfWhatMayGoWrong)
{
    using enum Signal;
    const Mistake risks[] = {
        // 900 x 520 clocks a frame
        {[](Settings &s) { s.timing.pixelClock = 14040_kHz; }, "timing.pixel_clock", "30.0 Hz"},
        {[](Settings &s) { s.timing.crystal.reset(); }, "timing.crystal", "a guess"},
        {[](Settings &s) { s.pins.control[Cs] = 1; }, "pins.cs", "ID EEPROM"},
        {[](Settings &s) { s.pins.control[Cs] = 2; }, "pins.cs", "I2C"},
        {[](Settings &s) { s.pins.data[3] = 15; }, "pins.data", "UART"},
        {[](Settings &s) { s.bus.pacing = false; }, "bus.pacing", "overrun"},
    };
    for (const Mistake &risk : risks)
        expectOnly(Severity::Warning, risk);
}

TEST(Check, ComesBeforeAPanelIsOpened)
{
    Settings settings = ssd196x();
    settings.panel.rotate = 1;
    EXPECT_THROW(openPanel(settings), Error);
    EXPECT_THROW(frameSize(settings), Error);
}

TEST(Header, GivesEachGpioItsOwnPinAndNoneThatCarriesPower)
{
    std::vector<int> pins{1, 17, 2, 4, 6, 9, 14, 20, 25, 30, 34, 39};
    for (int gpio = 0; gpio < 28; ++gpio)
        pins.push_back(headerPin(gpio).value_or(0));
    std::ranges::sort(pins);
    for (int pin = 1; pin <= 40; ++pin)
        EXPECT_EQ(pins[pin - 1], pin);
    EXPECT_EQ(headerPin(18), 12);
    EXPECT_EQ(headerPin(28), std::nullopt);
}

TEST(NamedLines, WorkOnTheSimulator)
{
    Settings settings = wiredSettings();
    settings.panel.width = 700;
    settings.pins.control = {{Signal::Wr, "PA1"}, {Signal::Dc, 0}, {Signal::Cs, "PA2"}};
    Rig rig(settings);
    Picture picture(rig.panel->size());
    picture.fill({5, 5, 5, 5}, 0x1234);
    rig.panel->show(picture.frame());
    EXPECT_TRUE(rig.shows(picture));
}

} // namespace
} // namespace ssd::test
