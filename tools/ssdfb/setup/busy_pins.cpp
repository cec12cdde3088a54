#include "setup/busy_pins.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "base/pi_pinout.h"
#include "base/text.h"
#include "internal/settings.h"

namespace ssdfb::setup
{
namespace
{

struct Interface {
    const char *inOwner; ///< part of the name that the kernel gives the device or the consumer
    const char *name;
    const char *inConfigTxt;
};

constexpr Interface interfaces[] = {
    {"spi", "SPI", "dtparam=spi=on, or a dtoverlay for SPI or a display"},
    {"i2c", "I2C", "dtparam=i2c_arm=on"},
    {"serial", "Serial Port", "enable_uart=1"},
    {"onewire", "1-Wire", "dtoverlay=w1-gpio"},
};

/// Returns who the owner is, and what frees its pins.
std::pair<std::string, std::string> explainOwner(const std::string &owner)
{
    for (const auto &[inOwner, name, inConfigTxt] : interfaces)
        if (owner.find(inOwner) != std::string::npos)
            return {name,
                    fmt::format("Turn {} off under Interface Options in 'sudo raspi-config', and "
                                "reboot.\n  /boot/firmware/config.txt must not have {}.",
                                name, inConfigTxt)};
    if (owner == "ssdfb")
        return {"another ssdfb", "Stop it: sudo systemctl stop 'ssdfb@*'"};
    return {ssd::inQuotes(owner), "Stop that program, or remove its dtoverlay from "
                                  "/boot/firmware/config.txt and reboot."};
}

/// On kernels that let a GPIO request take a pin from its driver, only debugfs shows that driver.
ssd::LineOwners headerPinmuxOwners()
{
    std::error_code notRoot;
    for (const auto &entry :
         std::filesystem::directory_iterator("/sys/kernel/debug/pinctrl", notRoot)) {
        for (const char *driver : {"-pinctrl-bcm2835", "-pinctrl-bcm2711", "-pinctrl-rp1"}) {
            if (entry.path().string().ends_with(driver)) {
                std::ifstream file(entry.path() / "pinmux-pins");
                return readPinmuxOwners(file);
            }
        }
    }
    return {};
}

} // namespace

ssd::LineOwners busyPins(const ssd::PinSettings &pins)
{
    ssd::LineOwners busy = ssd::gpioConsumers(pins);
    if (ssd::onPiHeader(pins))
        for (const auto &[gpio, device] : headerPinmuxOwners())
            if (std::ranges::count(ssd::wiresOf(pins), ssd::Line(gpio), &ssd::Wire::line))
                busy[gpio] = device;
    return busy;
}

// pinmux_pins_show() in Linux's pinmux.c writes "pin 9 (gpio9): ", then "device 3f204000.spi" on a
// strict controller or "3f204000.spi" on another, and "function" further on if it is muxed.
ssd::LineOwners readPinmuxOwners(std::istream &file)
{
    ssd::LineOwners owners;
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line);
        std::string pin;
        int number = 0;
        std::string name;
        std::string owner;
        if (!(words >> pin >> number >> name >> owner) || line.find(" function ") == line.npos)
            continue;
        if (owner == "device")
            words >> owner;
        owners[number] = owner;
    }
    return owners;
}

std::string howToFree(const ssd::LineOwners &owners)
{
    std::map<std::pair<std::string, std::string>, std::vector<int>> groups;
    for (const auto &[gpio, owner] : owners)
        groups[explainOwner(owner)].push_back(gpio);

    std::string text;
    for (const auto &[explained, gpios] : groups)
        text += fmt::format("GPIO {} {} in use by {}.\n  {}\n", fmt::join(gpios, ", "),
                            gpios.size() > 1 ? "are" : "is", explained.first, explained.second);
    return text;
}

} // namespace ssdfb::setup
