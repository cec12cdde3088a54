#include <algorithm>
#include <array>

#include "config/values.h"
#include "import/init_sequence.h"
#include "internal/ssd196x_commands.h"

namespace ssdfb::config
{

namespace
{

using ssd::ssd196x::Command;

/// Returns the PLL's rate.
ssd::Frequency importClocks(InitSequence &init, Draft &draft)
{
    constexpr ssd::Frequency crystal{10'000'000};
    draft.set("timing.crystal", Hertz::print(crystal));
    draft.note("init does not tell the crystal, so 10 MHz is assumed; if the module's says 12, "
               "raise crystal and pixel_clock by a fifth");

    const auto pll = takeCommand(init, Command::SetPllMn, 2);
    if (!pll)
        return ssd::ssd196x::fastestPll;
    // PLL = crystal * (M + 1) / (N + 1), and the pixel clock is PLL * (LCDC_FPR + 1) / 2^20.
    const std::int64_t pllHertz = crystal.hertz * (pll->byte(0) + 1) / (pll->byte(1) % 16 + 1);
    if (const auto divider = takeCommand(init, Command::SetLshiftFreq, 3)) {
        const std::int64_t fraction = (divider->byte(0) % 16 << 16 | divider->word(1)) + 1;
        const std::int64_t kilohertz = ((pllHertz * fraction >> 20) + 500) / 1000;
        draft.set("timing.pixel_clock", Hertz::print({kilohertz * 1000}));
    }
    return {pllHertz};
}

/// set_hori_period and set_vert_period have the same form.
void importPeriod(const Written &period, char axis, int visible, Draft &draft)
{
    const int total = period.word(0) + 1;
    const int start = period.word(2); // of the picture, counted from that of the sync pulse
    int sync = period.byte(4) + 1;
    if (sync >= start && start > 1) {
        draft.note(
            "init's {0}sync pulse of {1} reaches the picture, which starts at {2}; {0}sync_len "
            "is shortened to keep the picture in its place",
            axis, sync, start);
        sync = start - 1;
    }
    if (period.word(5) != 0)
        draft.note("not carried over: init's delay of the {}sync pulse by {}", axis,
                   period.word(5));
    draft.set(fmt::format("timing.{}front_porch", axis), total - start - visible);
    draft.set(fmt::format("timing.{}sync_len", axis), sync);
    draft.set(fmt::format("timing.{}back_porch", axis), start - sync);
}

void importGlass(InitSequence &init, Draft &draft)
{
    const auto mode = takeCommand(init, Command::SetLcdMode, 6);
    if (!mode)
        return;
    const ssd::Size glass{mode->word(2) + 1, mode->word(4) + 1};
    draft.set("panel.width", glass.width);
    draft.set("panel.height", glass.height);
    if (const int type = mode->byte(1) >> 5 & 0b11; type >= 0b10) {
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

    if (const auto period = takeCommand(init, Command::SetHoriPeriod, 5))
        importPeriod(*period, 'h', glass.width, draft);
    if (const auto period = takeCommand(init, Command::SetVertPeriod, 5))
        importPeriod(*period, 'v', glass.height, draft);
}

/// flexfb left turning the picture to set_address_mode, which therefore overrules `rotate`.
void importAddressMode(const Written &mode, Draft &draft)
{
    draft.setIf("panel.bgr", mode.bit(3));

    const bool transposed = mode.bit(5);
    const bool leftRight = mode.bit(6) != mode.bit(1);
    const bool upDown = mode.bit(7) != mode.bit(0);
    if (!transposed && !leftRight && !upDown)
        return;
    const int rotate = transposed ? (leftRight ? 270 : 90) : (upDown ? 180 : 0);
    draft.set("panel.rotate", rotate);
    draft.setIf("panel.mirror", (leftRight != upDown) != transposed);
    draft.note("rotate and mirror follow init's 36h; 'ssdfb pattern' shows whether they are right");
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

void importSsd196xInit(InitSequence init, Draft &draft)
{
    using enum Command;
    constexpr int setPixelFormat = 0x3a; // reserved, but some boards stay grey without it

    importPwm(init, importClocks(init, draft), draft);
    importGlass(init, draft);
    importChipPins(init, draft);
    importTone(init, draft);
    passOn(init, setPixelFormat, draft);
    if (const auto mode = takeCommand(init, SetAddressMode, 1))
        importAddressMode(*mode, draft);
    else if (draft.values.contains("panel.bgr") || draft.values.contains("panel.rotate"))
        draft.note("rotate and bgr are kept, though without a 36h in init the chip never saw them");
    for (const Command routine :
         {SoftReset, ExitSleepMode, SetDisplayOff, SetDisplayOn, SetColumnAddress, SetPageAddress,
          WriteMemoryStart, SetPll, SetPixelDataInterface})
        takeCommand(init, routine, 0);
    noteLeftOver(init, draft);
}

} // namespace ssdfb::config
