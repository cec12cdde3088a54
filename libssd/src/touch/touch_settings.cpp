#include "touch/touch_settings.h"

#include "base/names.h"
#include "base/pi_pinout.h"
#include "base/text.h"
#include "internal/settings.h"

namespace ssd
{
namespace
{

constexpr std::array touchSpiSignals{Signal::TouchCs, Signal::TouchClk, Signal::TouchDin,
                                     Signal::TouchDout};

std::string pinKeyOf(Signal signal)
{
    return "pins." + std::string(nameOf(signal));
}

/// DCLK and DIN share D0 and D1, as in the standard wiring. The rest take lines past a Pi's header.
void chooseSimulatedTouchPins(PinSettings &pins)
{
    const std::vector<Wire> wires = wiresOf(pins);
    if (pins.data.size() > 1)
        pins.control.insert({{Signal::TouchClk, pins.data[0]}, {Signal::TouchDin, pins.data[1]}});
    int line = 40;
    for (const Signal signal : {Signal::TouchCs, Signal::TouchClk, Signal::TouchDin,
                                Signal::TouchDout, Signal::TouchIrq}) {
        while (std::ranges::count(wires, Line(line), &Wire::line))
            ++line;
        pins.control.emplace(signal, line++);
    }
}

void checkTouchSpidev(const Settings &settings, Problems &problems)
{
    const std::string &device = *settings.touch.device;
    if (device == settings.bus.device)
        problems.error("touch.device",
                       "{} is the panel's; the touch controller needs a chip select of its own, "
                       "such as /dev/spidev0.1",
                       inQuotes(device));
    for (const Signal signal : touchSpiSignals)
        if (settings.pins.control.contains(signal))
            problems.error(pinKeyOf(signal),
                           "with device in [touch], the SPI controller has that wire; remove one "
                           "of the two keys");

    if (!onPiHeader(settings.pins) || settings.bus.port == PortType::Sim ||
        !device.starts_with("/dev/spidev0."))
        return;
    for (const Wire &wire : wiresOf(settings.pins))
        for (const int line : {device.ends_with('0') ? 8 : 7, 9, 10, 11})
            if (wire.line == Line(line))
                return problems.error("touch.device",
                                      "{} needs GPIO {}, which carries {}; move that wire, or "
                                      "remove device and give the touch pins in [pins]",
                                      inQuotes(device), line, wire.name);
}

void resolveXpt2046(Settings &settings, Problems &problems)
{
    TouchSettings &touch = settings.touch;
    touch.speed = touch.speed.value_or(1_MHz);
    if (touch.speed < 50_kHz || touch.speed > 2_MHz)
        problems.error("touch.speed", "speed is {}; it must be from 50 kHz to 2 MHz",
                       inWords(*touch.speed));
    if (touch.device)
        return checkTouchSpidev(settings, problems);

    if (settings.bus.port == PortType::Sim && withoutTouchPins(settings).pins == settings.pins)
        chooseSimulatedTouchPins(settings.pins);
    for (const Signal signal : touchSpiSignals)
        if (!settings.pins.control.contains(signal))
            problems.error(pinKeyOf(signal),
                           "the xpt2046 needs a pin for {0}; add {0} = GPIO to [pins]",
                           nameOf(signal));
}

} // namespace

void dropUnusedTouchPins(Settings &settings, Problems &problems)
{
    if (settings.touch.controller == TouchController::Xpt2046)
        return;
    for (const auto &[signal, line] : settings.pins.control)
        if (isTouch(signal))
            problems.warning(pinKeyOf(signal),
                             "{} has an effect only with controller = xpt2046 in [touch]",
                             nameOf(signal));
    settings = withoutTouchPins(std::move(settings));
}

void resolveTouch(Settings &settings, Problems &problems)
{
    if (settings.touch.controller == TouchController::Xpt2046)
        return resolveXpt2046(settings, problems);
    if (settings.touch.controller == TouchController::Evdev &&
        settings.touch.device.value_or("").empty())
        problems.error("touch.device", "controller = evdev needs the name of an input device, as "
                                       "in device = Goodix; /proc/bus/input/devices lists them");
}

Settings withoutTouchPins(Settings settings)
{
    std::erase_if(settings.pins.control, [](const auto &wire) { return isTouch(wire.first); });
    return settings;
}

PinSettings withoutSharedTouchPins(PinSettings pins)
{
    std::optional<Line> taken;
    for (const Signal signal : {Signal::TouchClk, Signal::TouchDin})
        if (sharesDataLine(pins, signal) && pins.control[signal] != taken)
            taken = pins.control.extract(signal).mapped();
    return pins;
}

bool sharesDataLine(const PinSettings &pins, Signal signal)
{
    // With its CS# high the controller ignores these two inputs, as the panel does its data lines
    // between strobes.
    const auto wire = pins.control.find(signal);
    return (signal == Signal::TouchClk || signal == Signal::TouchDin) &&
           wire != pins.control.end() && std::ranges::count(pins.data, wire->second) > 0;
}

} // namespace ssd
