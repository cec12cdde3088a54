#include "settings/pwm_name.h"

#include <algorithm>
#include <cctype>

namespace ssd
{
namespace
{

std::optional<int> numberAfter(std::string_view prefix, std::string_view name)
{
    constexpr std::size_t mostDigits = 6;
    if (!name.starts_with(prefix))
        return {};
    name.remove_prefix(prefix.size());
    if (name.empty() || name.size() > mostDigits ||
        name.find_first_not_of("0123456789") != std::string_view::npos)
        return {};
    return std::stoi(std::string(name));
}

/// The name may become part of a path that we write to, so ".." must not pass.
bool isDeviceName(std::string_view name)
{
    return !name.empty() && name[0] != '.' && std::ranges::all_of(name, [](unsigned char letter) {
        return std::isalnum(letter) ||
               std::string_view("._-:@").find(static_cast<char>(letter)) != std::string_view::npos;
    });
}

} // namespace

std::optional<PwmChannel> parsePwmChannel(std::string_view name)
{
    const std::string_view chip = name.substr(0, name.find('/'));
    const std::optional<int> number = numberAfter("/pwm", name.substr(chip.size()));
    if (!number || !isDeviceName(chip))
        return {};
    return PwmChannel{std::string(chip), *number};
}

std::optional<int> parsePwmGpio(std::string_view name)
{
    for (const std::string_view prefix : {"", "GPIO", "GPIO ", "gpio", "gpio "})
        if (const std::optional<int> gpio = numberAfter(prefix, name))
            return gpio;
    return {};
}

std::optional<int> piPwmChannel(std::string_view device, int gpio)
{
    const auto pin = std::ranges::find(pwmGpios, gpio);
    if (pin == pwmGpios.end())
        return {};
    // The Pi 5 has a channel for each pin. The others have two, each on two pins.
    if (device == "1f00098000.pwm")
        return static_cast<int>(pin - pwmGpios.begin());
    if (device == "2020c000.pwm" || device == "3f20c000.pwm" || device == "fe20c000.pwm")
        return gpio % 2;
    return {};
}

} // namespace ssd
