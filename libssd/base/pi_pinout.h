// The 40-pin header of a Raspberry Pi.
#pragma once

#include <optional>

#include <ssd/settings.h>

namespace ssd
{

/// The position of a GPIO on the header, if it has one.
inline std::optional<int> headerPin(const Line &line)
{
    constexpr int positions[] = {27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                 8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};
    const int *gpio = std::get_if<int>(&line);
    if (!gpio || *gpio < 0 || *gpio >= std::ssize(positions))
        return {};
    return positions[*gpio];
}

/// Whether line numbers are those of a Pi's own GPIO.
inline bool onPiHeader(const PinSettings &pins)
{
    return !pins.chip || pins.chip->starts_with("pinctrl-bcm") || pins.chip == "pinctrl-rp1";
}

} // namespace ssd
