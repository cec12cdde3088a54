#include "chip/ssd190x/side_pins.h"

#include "chip/arguments.h"

namespace ssd::ssd190x
{
namespace
{

constexpr int gpioCount = 7;
constexpr int hrTftGpios = 4; // PS, CLS, REV and SPL
constexpr int pwmSteps = 256;
constexpr int longestBurst = 256;

int maskOf(const std::vector<int> &pins)
{
    int mask = 0;
    for (const int pin : pins)
        mask |= 1 << pin;
    return mask;
}

} // namespace

void PwmBacklight::program()
{
    const BacklightSettings &backlight = context_.settings.backlight;
    if (backlight.type != BacklightType::Chip)
        return;
    const int on = context_.lit ? (brightness_ * pwmSteps + 50) / 100 : 0;
    const int high = backlight.activeLow ? pwmSteps - on : on;

    // The duty stops one step short of always high (Table 7-18).
    const bool pulses = high > 0 && high < pwmSteps;
    if (pulses)
        context_.io.set(reg::pwmDuty, high);
    context_.io.change(reg::pulseControl, flag::pwmEnable.mask | flag::pwmForceHigh.mask,
                       pulses ? flag::pwmEnable.mask
                       : high ? flag::pwmForceHigh.mask
                              : 0);
}

void PwmBacklight::setBrightness(int percent)
{
    requireWithin("the brightness", percent, 0, 100);
    brightness_ = percent;
    program();
    context_.bus().flush();
}

SidePins::SidePins(Context &context)
    : context_(context), io_(context.io), outputs_(maskOf(context.settings.ssd190x.gpioOutputs)),
      levels_(maskOf(context.settings.ssd190x.gpioHigh))
{
}

void SidePins::check(const Settings &settings, Problems &problems)
{
    const Ssd190xSettings &own = settings.ssd190x;
    const bool hrTft = settings.panel.type == GlassType::HrTft;
    for (const int pin : own.gpioOutputs)
        if (problems.within("ssd190x.gpio_outputs", pin, 0, gpioCount - 1) && hrTft &&
            pin < hrTftGpios)
            problems.error("ssd190x.gpio_outputs",
                           "GPIO{} carries a signal of the hr-tft LCD; use 4, 5 or 6", pin);
    for (const int pin : own.gpioHigh)
        if (std::ranges::count(own.gpioOutputs, pin) == 0)
            problems.error("ssd190x.gpio_high", "GPIO{} is no output; add it to gpio_outputs", pin);
}

void SidePins::program()
{
    io_.set(reg::gpioStatus, levels_);
    io_.set(reg::gpioDirection, outputs_);
    io_.set(flag::gpioInputEnable, true);
    io_.set(reg::pulseConfiguration,
            pwmClockOf(context_.settings).exponent << dividerShift |
                burstClockOf(context_.settings).exponent << burstDividerShift);
}

void SidePins::pulse(int count)
{
    if (count < 1 || count > longestBurst)
        throw Error(fmt::format("a burst has 1 to {} pulses, not {}", longestBurst, count));
    if (!context_.lit)
        throw Error("the chip makes no contrast pulses in power saving; show a frame or wake it");

    io_.set(reg::burstLength, count - 1);
    io_.set(flag::burstStart, false);
    io_.set(flag::burstEnable, true);
    io_.set(flag::burstStart, true);
    io_.bus().wait(std::chrono::ceil<std::chrono::nanoseconds>(
        periods(count + 1, burstClockOf(context_.settings).frequency)));
    io_.set(flag::burstStart, false);
    io_.bus().flush();
}

void SidePins::setGpio(int pin, bool high)
{
    if (pin < 0 || pin >= gpioCount || !(outputs_ >> pin & 1))
        throw Error(fmt::format("GPIO{} is no output; gpio_outputs in [ssd190x] lists those", pin));
    levels_ = high ? levels_ | 1 << pin : levels_ & ~(1 << pin);
    io_.set(reg::gpioStatus, levels_);
    io_.bus().flush();
}

bool SidePins::gpio(int pin)
{
    if (pin < 0 || pin >= gpioCount)
        throw Error(fmt::format("there is no GPIO{}; the chip has 0 to {}", pin, gpioCount - 1));
    if (!io_.bus().canRead())
        throw Error("the chip's GPIO cannot be read without RD#; wire it, and add rd to [pins]");
    const bool high = io_.read(Flag{reg::gpioStatus, 1 << pin});
    io_.bus().flush();
    return high;
}

} // namespace ssd::ssd190x
