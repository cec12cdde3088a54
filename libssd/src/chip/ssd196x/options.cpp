#include "chip/ssd196x/options.h"

#include "base/text.h"
#include "chip/ssd196x/clocks.h"
#include "internal/ssd196x_commands.h"

namespace ssd::ssd196x
{
namespace
{

void checkGenerator(const SignalGenerator &generator, const std::string &key, Problems &problems)
{
    constexpr int longest = 2048;
    const bool hasPeriod = generator.unit != SignalGenerator::Unit::Frame;
    const auto [least, most] = std::minmax({generator.rise, generator.fall, generator.period});
    if (least < 1 || most > longest)
        problems.error(key, "a generator's rise, fall and period must each be from 1 to {}",
                       longest);
    else if (hasPeriod && most > generator.period)
        problems.error(key, "the generator never reaches {}; its period is {}", most,
                       generator.period);
}

void checkGpio(const Ssd196xSettings &own, int pin, Problems &problems)
{
    const std::string key = fmt::format("ssd196x.gpio{}", pin);
    const auto &[role, generators, truthTable] = own.gpio[pin];
    if (role == Ssd196xGpio::Role::Power && pin != 0)
        problems.error(key, "only gpio0 can follow sleep; use high for gpio{}", pin);
    if (role != Ssd196xGpio::Role::Signal)
        return;

    const auto missing = std::ranges::find_if(generators, [&](int n) {
        return n < 0 || n >= std::ssize(own.generators) || !own.generators[n];
    });
    if (missing != generators.end())
        problems.error(key,
                       "gpio{} takes generator {}, which is not set; add generator0 to "
                       "generator3 as needed",
                       pin, *missing);
    if (truthTable < 0 || truthTable > 0xff)
        problems.error(key, "the truth table of gpio{} must be from 0 to 0xff", pin);
}

void checkExtraCommand(const ExtraWrite &write, Problems &problems)
{
    constexpr Command clocking[] = {Command::SoftReset, Command::SetPll, Command::SetPllMn,
                                    Command::SetDeepSleep};
    const auto isByte = [](int value) { return value == lowByte(value); };
    if (!isByte(write.index) || !std::ranges::all_of(write.values, isByte))
        problems.error("panel.extra_writes",
                       "the write to {:#x} does not fit an SSD196x, whose commands and parameters "
                       "are from 0 to 0xff",
                       write.index);
    else if (std::ranges::count(clocking, static_cast<Command>(write.index)))
        problems.error("panel.extra_writes",
                       "command {:#04x} would undo the set-up or the clock that paces the bus; "
                       "remove it, and see pll and deep_sleep in [ssd196x]",
                       write.index);
}

void checkTearFree(const Settings &settings, Problems &problems)
{
    const Ssd196xSettings &own = settings.ssd196x;
    if (settings.panel.tearFree == TearFree::No)
        return;
    if (own.initialisesItself)
        problems.error("panel.tear_free", "the timing of a module that initialises itself is not "
                                          "known; set tear_free = no");
    if (own.flipVertical || own.refreshFromBottom)
        problems.error("panel.tear_free",
                       "writes cannot follow a scan that runs up the RAM; in place of "
                       "flip_vertical or refresh_from_bottom, use rotate and mirror");
}

} // namespace

void checkOptions(const Settings &settings, Problems &problems)
{
    const Ssd196xSettings &own = settings.ssd196x;
    problems.within("ssd196x.contrast", own.tone.contrast, 0, 255);
    problems.within("ssd196x.brightness", own.tone.brightness, 0, 255);
    problems.within("ssd196x.saturation", own.tone.saturation, 0, 255);
    problems.within("ssd196x.gamma_curve", own.gammaCurve, 0, 3);
    problems.within("ssd196x.saving_floor", own.savingFloor, 0, 100);
    problems.within("ssd196x.saving_fade", own.savingFade, 0, 15);

    for (int n = 0; n < std::ssize(own.gpio); ++n) {
        checkGpio(own, n, problems);
        if (const auto &generator = own.generators[n])
            checkGenerator(*generator, fmt::format("ssd196x.generator{}", n), problems);
    }
    for (const ExtraWrite &write : settings.panel.extraWrites)
        checkExtraCommand(write, problems);
    checkTearFree(settings, problems);
}

void resolveBacklight(Settings &settings, Frequency pll, Problems &problems)
{
    BacklightSettings &backlight = settings.backlight;
    if (backlight.type != BacklightType::Chip) {
        if (settings.ssd196x.backlightSaving != BacklightSaving::Off)
            problems.error("ssd196x.backlight_saving",
                           "backlight_saving works through the chip's PWM; set type = chip in "
                           "[backlight], or remove that key");
        return;
    }
    if (backlight.activeLow && !settings.pins.control.contains(Signal::Backlight))
        problems.error("backlight.active_low",
                       "the chip's PWM is low while it is off, and cannot be inverted; remove "
                       "active_low, or use type = gpio or pwm");

    // Near what other drivers use, and inside the 100 Hz to 1 kHz of the application note.
    const Frequency fastest = pwmFrequency(0, pll);
    const Frequency slowest = pwmFrequency(largestPwmSetting, pll);
    backlight.frequency = backlight.frequency.value_or(std::min(250_Hz, fastest));
    if (backlight.frequency < slowest || backlight.frequency > fastest)
        problems.error("backlight.frequency",
                       "the chip's PWM cannot run at {}; it reaches from {} to {}",
                       inWords(*backlight.frequency), inWords(slowest), inWords(fastest));
}

} // namespace ssd::ssd196x
