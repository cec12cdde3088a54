#include <algorithm>
#include <array>
#include <utility>

#include "base/lcd_axis.h"
#include "config/values.h"
#include "import/init_sequence.h"
#include "internal/ssd196x_commands.h"

namespace ssdfb::config
{

namespace
{

using ssd::ssd196x::Command;

/// The most common of the crystals with which the PLL is in its range (9.68), or a little above as
/// in many tables. Returns the PLL's rate.
ssd::Frequency importPll(InitSequence &init, Draft &draft)
{
    constexpr std::int64_t kilohertz[] = {10'000, 8'000, 12'000, 6'500,  6'000,
                                          5'000,  4'000, 16'000, 20'000, 25'000};
    if (!init.contains(static_cast<int>(Command::SetPllMn)))
        draft.note(
            "init has no E2h, so pixel_clock is worked out from the PLL's values after a reset");
    const Written pll =
        takeCommand(init, Command::SetPllMn, 2).value_or(Written{{0x2d, 0x03}}); // as after a reset
    const int multiplier = pll.byte(0) + 1;
    const int divider = pll.byte(1) % 32 + 1;
    const auto *fitting = std::ranges::find_if(kilohertz, [&](std::int64_t crystal) {
        const std::int64_t vco = crystal * multiplier;
        return vco >= 250'000 && vco <= 800'000 && vco / divider <= 125'000;
    });
    const ssd::Frequency crystal{1000 * (fitting == std::end(kilohertz) ? kilohertz[0] : *fitting)};
    draft.set("timing.crystal", Hertz::print(crystal));

    constexpr auto cure = "if the module's crystal says otherwise, set crystal to that and change "
                          "pixel_clock in proportion";
    if (fitting == kilohertz) {
        draft.note("init does not tell the crystal, so 10 MHz is assumed; {}", cure);
    } else {
        draft.note(
            "init's PLL multiplier does not fit a crystal of 10 MHz, which would make a VCO of "
            "{} MHz and a PLL of {} MHz; {} is assumed, and {}",
            10 * multiplier, 10 * multiplier / divider, Hertz::print(crystal), cure);
    }
    return {crystal.hertz * multiplier / divider};
}

/// set_hori_period and set_vert_period have the same form. Returns the total.
int importPeriod(InitSequence &init, Command command, int visible, Draft &draft)
{
    const char letter = command == Command::SetHoriPeriod ? 'h' : 'v';
    const auto period = takeCommand(init, command, 5);
    if (!period) {
        draft.note("init has no whole {:02X}h, so the {}sync timing is guessed; take it from the "
                   "screen's datasheet",
                   static_cast<int>(command), letter);
        return visible;
    }
    constexpr int counterRange = 2048;
    ssd::Axis axis = ssd::Axis::fromRegisters(visible, period->word(0) % counterRange,
                                              period->word(2) % counterRange, period->byte(4));
    if (const int pulse = period->byte(4) % 128 + 1; pulse > axis.sync)
        draft.note(
            "init's {0}sync pulse of {1} reaches the picture; {0}sync_len is shortened to keep "
            "the picture in its place",
            letter, pulse);
    if (axis.frontPorch < 0)
        draft.note("init's total is {} too short for the picture; {}front_porch is 0",
                   -std::exchange(axis.frontPorch, 0), letter);
    if (period->word(5) != 0)
        draft.note("not carried over: init's delay of the {}sync pulse by {}", letter,
                   period->word(5));
    draft.set(fmt::format("timing.{}front_porch", letter), axis.frontPorch);
    draft.set(fmt::format("timing.{}sync_len", letter), axis.sync);
    draft.set(fmt::format("timing.{}back_porch", letter), axis.backPorch);
    return axis.total();
}

/// Section 9.72: `base` * (LCDC_FPR + 1) / 2^20.
void importPixelClock(InitSequence &init, ssd::Frequency base, std::int64_t clocksPerFrame,
                      Draft &draft)
{
    const auto divider = takeCommand(init, Command::SetLshiftFreq, 3);
    if (!divider)
        return draft.note("init has no whole E6h, so pixel_clock is left at what gives 60 Hz");
    const std::int64_t fraction = (divider->byte(0) % 16 << 16 | divider->word(1)) + 1;
    std::int64_t hertz = base.hertz * fraction >> 20;
    if (divider->byte(0) >= 16 && hertz > 120 * clocksPerFrame) {
        hertz = 60 * clocksPerFrame;
        draft.note("init's E6h does not fit the register; pixel_clock is what gives 60 Hz");
    }
    draft.set("timing.pixel_clock", Hertz::print({(hertz + 500) / 1000 * 1000}));
}

void importLcd(InitSequence &init, ssd::Frequency pllRate, Draft &draft)
{
    const auto mode = takeCommand(init, Command::SetLcdMode, 6);
    if (!mode)
        return;
    const ssd::Size size{mode->word(2) + 1, mode->word(4) + 1};
    draft.set("panel.width", size.width);
    draft.set("panel.height", size.height);
    if (const int type = mode->byte(1) >> 5 & 0b11; type >= 0b10) {
        pllRate.hertz *= 4;
        constexpr std::array orders{"rgb", "rbg", "grb", "gbr", "brg", "bgr", "rgb", "rgb"};
        draft.set("panel.type", type == 0b10 ? "serial-rgb" : "serial-rgb-dummy");
        draft.set("ssd196x.even_lines", orders[mode->byte(6) >> 3 & 0b111]);
        draft.set("ssd196x.odd_lines", orders[mode->byte(6) & 0b111]);
    } else {
        draft.set("panel.data_width", mode->bit(5) ? 24 : 18);
    }
    draft.setIf("timing.vsync_active_high", mode->bit(0));
    draft.setIf("timing.hsync_active_high", mode->bit(1));
    draft.setIf("timing.pixel_clock_inverted", mode->bit(2));
    if (mode->bit(4))
        draft.set("ssd196x.enhancement", mode->bit(3) ? "frc" : "dither");

    const int across = importPeriod(init, Command::SetHoriPeriod, size.width, draft);
    const int down = importPeriod(init, Command::SetVertPeriod, size.height, draft);
    importPixelClock(init, pllRate, std::int64_t{across} * down, draft);
}

void importAddressMode(const Written &mode, Draft &draft)
{
    draft.set("panel.bgr", Boolean::print(mode.bit(3)));
    const auto orientation =
        Orientation::ofScan(mode.bit(5), mode.bit(6) != mode.bit(1), mode.bit(7) != mode.bit(0));
    setOrientation(orientation, draft);
    if (orientation.rotate != 0 || orientation.mirror)
        draft.note(
            "rotate and mirror follow init's 36h; 'ssdfb pattern' shows whether they are right");
}

/// Keeps a command as it stands. Those that have no key and that the driver leaves alone can be.
void passOn(InitSequence &init, int command, Draft &draft)
{
    if (auto written = takeCommand(init, command, 0)) {
        for (int &value : written->values)
            value &= 0xff;
        addExtraWrite(command, written->values, draft);
    }
}

/// Sections 9.39 and 9.41.
void importChipPins(InitSequence &init, Draft &draft)
{
    constexpr int pins = 4;
    const auto conf = takeCommand(init, Command::SetGpioConf, 1);
    if (!conf)
        return;
    if (conf->byte(0) >> pins != 0) { // a pin follows the signal generators
        for (int n = 0; n < 2 * pins; ++n)
            passOn(init, static_cast<int>(Command::SetLcdGen0) + 2 * n, draft);
        passOn(init, static_cast<int>(Command::SetGpioValue), draft);
        addExtraWrite(static_cast<int>(Command::SetGpioConf), {conf->byte(0), conf->byte(1)},
                      draft);
        return;
    }

    const Written levels = takeCommand(init, Command::SetGpioValue, 1).value_or(Written{{0}});
    for (int pin = 0; pin < pins; ++pin)
        if (conf->bit(pin))
            draft.set(fmt::format("ssd196x.gpio{}", pin), levels.bit(pin) ? "high" : "low");
    if (!(conf->byte(1) & ssd::ssd196x::gpio_conf::gpio0IsPlain))
        draft.set("ssd196x.gpio0", "power");
}

/// Sections 9.45 and 9.63.
void importPwm(InitSequence &init, ssd::Frequency pllRate, Draft &draft)
{
    using namespace ssd::ssd196x;
    const auto conf = takeCommand(init, Command::SetPwmConf, 3);
    if (!conf)
        return;
    if (!(conf->byte(2) & pwm::enable)) {
        if (!draft.values.contains("pins.backlight"))
            draft.set("backlight.type", "none");
        return;
    }
    const auto percent = [](int level) { return Percentage::print((level * 100 + 127) / 255); };
    draft.set("backlight.type", "chip");
    draft.set("backlight.frequency",
              Hertz::print(std::clamp(pwmFrequency(conf->byte(0), pllRate),
                                      pwmFrequency(largestPwmSetting, fastestPll),
                                      pwmFrequency(0, fastestPll))));
    if (!(conf->byte(2) & pwm::byDbc))
        return draft.set("backlight.brightness", percent(conf->byte(1)));

    const int saving = takeCommand(init, Command::SetDbcConf, 1)
                           .value_or(Written{{dbc::manualBrightnessOff}})
                           .byte(0);
    constexpr std::array degrees{"off", "conservative", "normal", "aggressive"};
    if (saving & dbc::enable)
        draft.set("ssd196x.backlight_saving", degrees[saving >> dbc::modeShift & 0b11]);
    if (saving & dbc::transition)
        draft.set("ssd196x.saving_fade", conf->byte(5) % 16);
    if (!(saving & dbc::manualBrightnessOff)) {
        draft.set("backlight.brightness", percent(conf->byte(3)));
        draft.set("ssd196x.saving_floor", percent(conf->byte(4)));
    }
}

/// Section 9.43.
void importTone(InitSequence &init, Draft &draft)
{
    const auto tone = takeCommand(init, Command::SetPostProc, 4);
    if (!tone || tone->byte(3) % 2 == 0)
        return;
    draft.set("ssd196x.contrast", tone->byte(0));
    draft.set("ssd196x.brightness", tone->byte(1));
    draft.set("ssd196x.saturation", tone->byte(2));
}

} // namespace

void importPixelInterface(const InitSequence &init, Draft &draft)
{
    constexpr int lines[] = {8, 12, 16, 16, 18, 24, 9, 16}; // section 9.74
    const auto format = init.find(static_cast<int>(Command::SetPixelDataInterface));
    if (format != init.end() && !format->second.empty())
        draft.set("bus.width", lines[format->second[0] & 0b111]);
}

void importSsd196xInit(InitSequence init, Draft &draft)
{
    using enum Command;
    constexpr int setPixelFormat = 0x3a; // reserved, but some boards stay grey without it

    const ssd::Frequency pllRate = importPll(init, draft);
    importPwm(init, pllRate, draft);
    importLcd(init, pllRate, draft);
    importChipPins(init, draft);
    importTone(init, draft);
    passOn(init, setPixelFormat, draft);
    importAddressMode(takeCommand(init, SetAddressMode, 1).value_or(Written{{0}}), draft);
    for (const Command routine : {SoftReset, ExitSleepMode, SetDisplayOn, SetPll, EnterNormalMode,
                                  ExitIdleMode, ExitInvertMode, SetTearOn, ReadDdb, GetPllStatus})
        takeCommand(init, routine, 0);
    noteLeftOver(init, ssd::Chip::Ssd1963, draft);
}

} // namespace ssdfb::config
