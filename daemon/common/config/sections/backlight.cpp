#include "config/keys.h"

namespace ssdfb::config
{

Section backlightSection()
{
    using Backlight = ssd::BacklightSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.backlight; });
    const Applicability pulsed{"a PWM", [](const Config &config) {
                                   const auto type = config.settings.backlight.type;
                                   return type != ssd::BacklightType::None &&
                                          type != ssd::BacklightType::Gpio;
                               }};
    return {"backlight",
            {
                key("type", &Backlight::type,
                    Choice<ssd::BacklightType>{{"none", "chip", "gpio", "pwm"}}),
                key("brightness", &Backlight::brightness, Percentage{}),
                key("frequency", &Backlight::frequency, Hertz{}, pulsed),
                key("active_low", &Backlight::activeLow, Boolean{}),
                key("pwm", &Backlight::pwm, Text{}),
            }};
}

} // namespace ssdfb::config
