#include "settings/extras.h"

#include "base/names.h"
#include "base/text.h"
#include "settings/pwm_name.h"
#include "settings/wiring.h"

namespace ssd
{
namespace
{

void resolveKernelPwm(BacklightSettings &backlight, Problems &problems)
{
    const std::optional<int> gpio = parsePwmGpio(backlight.pwm.value_or(""));
    if (!backlight.pwm)
        problems.error("backlight.pwm", "type = pwm needs a pin or a channel; add pwm = GPIO13");
    else if (gpio && std::ranges::count(pwmGpios, *gpio) == 0)
        problems.error("backlight.pwm", "GPIO {} has no PWM; use GPIO 12, 13, 18 or 19", *gpio);
    else if (!gpio && !parsePwmChannel(*backlight.pwm))
        problems.error("backlight.pwm",
                       "{} is neither a Pi's pin nor a channel under /sys/class/pwm; write it as "
                       "in GPIO13, pwmchip0/pwm1 or fe20c000.pwm/pwm1",
                       inQuotes(*backlight.pwm));

    backlight.frequency = backlight.frequency.value_or(1_kHz);
    if (backlight.frequency < 1_Hz || backlight.frequency > 1_MHz)
        problems.error("backlight.frequency",
                       "a frequency of {} is out of reach; it must be from 1 Hz to 1 MHz",
                       inWords(*backlight.frequency));
}

BacklightType usualBacklight(const Settings &settings)
{
    if (settings.backlight.pwm)
        return BacklightType::Pwm;
    if (settings.pins.control.contains(Signal::Backlight))
        return BacklightType::Gpio;
    return settings.panel.chip == Chip::Ssd1289 ? BacklightType::None : BacklightType::Chip;
}

/// What the settings lack for reading from a chip with a command bus, if anything.
std::optional<std::string> obstacleToReads(const Settings &settings)
{
    const std::optional<Signal> needed = linesOf(settings.bus).read;
    if (!needed)
        return "this bus cannot be read";
    if (!settings.pins.control.contains(*needed))
        return fmt::format("[pins] has no {}", nameOf(*needed));
    return {};
}

} // namespace

void resolveBacklight(Settings &settings, Problems &problems)
{
    BacklightSettings &backlight = settings.backlight;
    backlight.type = backlight.type.value_or(usualBacklight(settings));
    problems.within("backlight.brightness", backlight.brightness, 0, 100);

    if (backlight.type == BacklightType::Pwm)
        resolveKernelPwm(backlight, problems);
    else if (backlight.pwm)
        problems.error("backlight.pwm", "pwm is for type = pwm; set that, or remove this key");
    if (backlight.type == BacklightType::Chip && settings.panel.chip == Chip::Ssd1289)
        problems.error("backlight.type", "the ssd1289 has no PWM; use gpio, pwm or none");
    if (backlight.type == BacklightType::None && settings.pins.control.contains(Signal::Backlight))
        problems.error("backlight.type",
                       "type = none leaves no use for the backlight pin; remove one of the two");
}

void checkExtraWrites(const PanelSettings &panel, Problems &problems)
{
    constexpr std::size_t most = 256;
    constexpr auto longestWait = 10s;
    if (panel.extraWrites.size() > most)
        problems.error("panel.extra_writes", "there are {} extra writes; the most is {}",
                       panel.extraWrites.size(), most);

    std::chrono::milliseconds left = longestWait;
    for (const ExtraWrite &write : panel.extraWrites) {
        if (write.values.size() > most || write.wait < 0ms || write.wait > left) {
            problems.error("panel.extra_writes",
                           "an extra write has at most {} values, and the waits add up to at most "
                           "{} s",
                           most, longestWait.count());
            return;
        }
        left -= write.wait;
    }
}

void chooseBacklightPin(Settings &settings)
{
    if (settings.backlight.type != BacklightType::Gpio)
        return;
    const std::vector<Wire> wires = wiresOf(settings.pins);
    int line = 0;
    while (std::ranges::count(wires, Line(line), &Wire::line))
        ++line;
    settings.pins.control[Signal::Backlight] = line;
}

void checkPinsOfFeatures(const Settings &settings, Problems &problems)
{
    const auto &control = settings.pins.control;
    if (settings.backlight.type == BacklightType::Gpio && !control.contains(Signal::Backlight))
        problems.error("backlight.type", "type = gpio needs a pin; add backlight = GPIO to [pins]");
    if (settings.bus.type == BusType::Sram) // whose chips time their own updates
        return;

    const auto obstacle = obstacleToReads(settings);
    if (settings.panel.tearFree == TearFree::Te && !control.contains(Signal::Te))
        problems.error("panel.tear_free",
                       "tear_free = te needs the chip's TE or WSYNC; add te = GPIO to [pins]{}",
                       obstacle ? "" : ", or use poll");
    if (settings.panel.tearFree == TearFree::Poll && obstacle)
        problems.error("panel.tear_free",
                       "tear_free = poll reads from the chip, but {}; mend that, or use te",
                       *obstacle);
    if (settings.ssd196x.deepSleep && obstacle)
        problems.error("ssd196x.deep_sleep",
                       "only reads end a deep sleep, but {}; mend that, or remove deep_sleep",
                       *obstacle);
}

} // namespace ssd
