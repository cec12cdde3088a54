#include "setup/standard_wiring.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "base/names.h"
#include "base/pi_pinout.h"
#include "config/gpio_lines.h"
#include "internal/settings.h"

namespace ssdfb::setup
{
namespace
{

using enum ssd::Signal;

/// Up to 16 lines, these leave I2C, the UART and the PWM on GPIO 13 free.
constexpr int standardData[] = {4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 20, 21, 22, 23, 2, 3};

/// No bus has two signals with the same pin. WAIT# needs a pull-up, which GPIO 2 has.
constexpr std::pair<ssd::Signal, int> standardControl[] = {
    {Dc, 25},  {Wr, 24},  {Rd, 12}, {Cs, 26},       {Reset, 27},     {Latch, 16},
    {We0, 24}, {We1, 13}, {Mr, 25}, {LatchLow, 14}, {LatchHigh, 15}, {Wait, 2}};
constexpr int standardA17 = 3;

/// What modules print beside the pin.
std::string moduleLabel(const ssd::Wire &wire)
{
    static const std::map<std::string, std::string> labels{
        {"dc", "RS (D/C)"},     {"reset", "RST"},       {"touch_cs", "T_CS"},
        {"touch_clk", "T_CLK"}, {"touch_din", "T_DIN"}, {"touch_dout", "T_DO"},
        {"touch_irq", "T_IRQ"}};
    if (labels.contains(wire.name))
        return labels.at(wire.name);
    std::string label = wire.key == "data" ? "DB" + wire.name.substr(1) : wire.name;
    for (char &letter : label)
        letter = static_cast<char>(std::toupper(letter));
    return label;
}

} // namespace

void addStandardPins(ConfigText &config)
{
    // The simulator wires every line that the bus has, and so tells which they are.
    ConfigText simulated = config;
    simulated.set("bus.port", "sim");
    simulated.set("sim.fault", "");
    const ssd::PinSettings needed = ssd::resolve(simulated.load().settings).pins;

    if (needed.data.size() <= std::size(standardData))
        config.set("pins.data",
                   config::GpioLines::print({standardData, standardData + needed.data.size()}),
                   "DB0 first; GPIO numbers, not header pins");
    for (const auto &[signal, gpio] : standardControl)
        if (needed.control.contains(signal))
            config.set(fmt::format("pins.{}", ssd::nameOf(signal)), std::to_string(gpio));
    if (!needed.address.empty())
        config.set("pins.address", std::to_string(standardA17));
}

void addStandardTouch(ConfigText &config)
{
    const ssd::PinSettings pins = config.load().settings.pins;
    // The first three are the standard ones. The rest serve a wiring that was imported.
    std::vector<int> spare{14, 15, 0, 1, 4, 5, 6, 12, 13, 16, 17, 18, 19, 20, 21, 22, 23, 26, 27};
    for (const ssd::Wire &wire : ssd::wiresOf(pins))
        std::erase_if(spare, [&](int gpio) { return wire.line == ssd::Line(gpio); });

    std::size_t taken = 0;
    const auto ownPin = [&] { return taken < spare.size() ? std::to_string(spare[taken++]) : ""; };
    const auto sharedPin = [&](int line) {
        return pins.data.empty() ? ownPin() : config::GpioLine::print(pins.data[line]);
    };
    config.set("pins.touch_cs", ownPin());
    config.set("pins.touch_dout", ownPin());
    config.set("pins.touch_irq", ownPin());
    config.set("pins.touch_clk", sharedPin(0));
    config.set("pins.touch_din", sharedPin(1));
    config.set("touch.controller", "xpt2046", "ssdfb calibrate makes it exact");
}

std::string wiringTable(const ssd::Settings &resolved)
{
    const auto row = [](std::string_view label, const auto &pin, std::string_view line) {
        return fmt::format("  {:<12}{:<12}{}\n", label, pin, line);
    };
    const bool onHeader = ssd::onPiHeader(resolved.pins);
    std::string table = row("Module", "Header pin", "Carries");
    if (onHeader)
        table += row("VCC", 1, "3.3 V") + row("GND", "6, 20, 39", "ground");
    if (onHeader && resolved.pins.data.empty() && resolved.bus.device == "/dev/spidev0.0")
        table += row("SDI", 19, "GPIO 10") + row("SCK", 23, "GPIO 11") + row("CS", 24, "GPIO 8");

    const std::vector<ssd::Wire> wires = ssd::wiresOf(resolved.pins);
    for (const ssd::Wire &wire : wires) {
        const auto pin = onHeader ? ssd::headerPin(wire.line) : std::nullopt;
        const ssd::Wire &first = *std::ranges::find(wires, wire.line, &ssd::Wire::line);
        table += row(moduleLabel(wire), pin ? std::to_string(*pin) : "",
                     ssd::inWords(wire.line) +
                         (&first == &wire ? "" : ", shared with " + moduleLabel(first)));
    }
    return table;
}

} // namespace ssdfb::setup
