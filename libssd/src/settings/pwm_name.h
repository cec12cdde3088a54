// The ways in which `[backlight] pwm` names one of the kernel's PWM channels.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace ssd
{

struct PwmChannel {
    std::string chip; ///< "pwmchip0", or the name of its device, such as "fe20c000.pwm"
    int number = 0;
};

/// From "CHIP/pwmN".
std::optional<PwmChannel> parsePwmChannel(std::string_view name);
/// From "GPIO13", "gpio 13" or "13".
std::optional<int> parsePwmGpio(std::string_view name);

/// The pins of a Pi's header that can carry a PWM.
inline constexpr std::array pwmGpios{12, 13, 18, 19};

/// Empty unless `device` is the PWM of a Pi's header, and `gpio` is one of its pins.
std::optional<int> piPwmChannel(std::string_view device, int gpio);

} // namespace ssd
