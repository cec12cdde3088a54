#include "settings/wiring.h"

#include <numeric>

#include "base/names.h"
#include "base/pi_pinout.h"
#include "base/text.h"
#include "port/port_types.h"
#include "settings/pwm_name.h"
#include "touch/touch_settings.h"

namespace ssd
{
namespace
{

/// The data lines end at GPIO 23. The others take 24 to 27, then those below the data.
void chooseSimulatedPins(Settings &settings, const BusLines &signals)
{
    PinSettings &pins = settings.pins;
    const int firstData = signals.hasData ? 24 - *settings.bus.width : 8;
    for (int line = firstData; signals.hasData && line < 24; ++line)
        pins.data.emplace_back(line);

    std::vector<int> spare(firstData);
    std::iota(spare.begin(), spare.end(), 0);
    spare.insert(spare.end(), {27, 26, 25, 24});
    const auto take = [&] {
        const int line = spare.back();
        spare.pop_back();
        return line;
    };
    for (const auto &group : {signals.needed, signals.optional})
        for (const Signal signal : group)
            if (signal != Signal::Backlight && !spare.empty())
                pins.control[signal] = take();
    if (signals.hasData && settings.panel.chip == Chip::Ssd1906)
        pins.address.emplace_back(take());
}

void checkSignals(const Settings &settings, const BusLines &signals, Problems &problems)
{
    const PinSettings &pins = settings.pins;
    const auto bus = nameOf(settings.bus.type);
    const auto keyOf = [](Signal signal) { return "pins." + std::string(nameOf(signal)); };

    for (const Signal signal : signals.needed)
        if (!pins.control.contains(signal))
            problems.error(keyOf(signal),
                           "the {0} bus needs a pin for {1}; add {1} = GPIO to [pins]", bus,
                           nameOf(signal));
    for (const auto &[signal, line] : pins.control) {
        if (isTouch(signal) || std::ranges::count(signals.needed, signal) ||
            std::ranges::count(signals.optional, signal))
            continue;
        const char *why = signal == Signal::Cs      ? ": the SPI controller selects the chip"
                          : signal == Signal::Latch ? ", or set latch in [bus]"
                                                    : "";
        problems.error(keyOf(signal), "the {} bus has no use for {}; remove that key{}", bus,
                       nameOf(signal), why);
    }

    if (!signals.hasData && !pins.data.empty())
        problems.error("pins.data", "the {} bus has no data pins; remove that key", bus);
    if (signals.hasData && std::ssize(pins.data) != settings.bus.width &&
        !problems.hasError("bus.width"))
        problems.error("pins.data",
                       "a bus of width {0} needs {0} data pins, but {1} are given; "
                       "list them from D0, as in data = {2}-23",
                       *settings.bus.width, pins.data.size(), 24 - *settings.bus.width);
    if (!pins.address.empty() && (settings.bus.type != BusType::Sram || !signals.hasData))
        problems.error("pins.address", "the {} bus has no address pins; remove that key", bus);
}

/// The lines of SPI0 that the bus will move.
std::vector<int> spiLines(const Settings &settings)
{
    const BusSettings &bus = settings.bus;
    if (!usesSpidev(bus.type))
        return {};
    if (bus.port == PortType::Sim || (onPiHeader(settings.pins) && bus.device == "/dev/spidev0.0"))
        return {8, 10, 11};
    if (onPiHeader(settings.pins) && bus.device == "/dev/spidev0.1")
        return {7, 10, 11};
    return {};
}

void checkLines(const Settings &settings, Problems &problems)
{
    const std::vector<Wire> wires = wiresOf(withoutSharedTouchPins(settings.pins));
    const std::vector<int> spi = spiLines(settings);
    const PortType port = settings.bus.port;
    const GpioBlock *block = gpioBlockOf(port);
    const int limit = block ? block->lines : port == PortType::Sim ? 64 : 65536;

    for (const Wire &wire : wires) {
        const Wire &first = *std::ranges::find(wires, wire.line, &Wire::line);
        const int *number = std::get_if<int>(&wire.line);
        if (&first != &wire)
            problems.error("pins." + wire.key,
                           "{} is given twice, for {} and for {}; give each "
                           "wire a pin of its own",
                           inWords(wire.line), first.name, wire.name);
        else if (number && (*number < 0 || *number >= limit))
            problems.error("pins." + wire.key, "port {} has no GPIO {}; it reaches 0 to {}",
                           nameOf(port), *number, limit - 1);
        else if (number && std::ranges::count(spi, *number))
            problems.error("pins." + wire.key,
                           "GPIO {} belongs to the SPI controller; move {} to "
                           "another pin",
                           *number, wire.name);
    }
}

void warnOfBusyPins(const PinSettings &pins, Problems &problems)
{
    struct Holder {
        int first;
        const char *name;
        const char *cure;
    };
    constexpr Holder holders[] = {
        {0, "ID EEPROM", "fit no HAT that has one, and put force_eeprom_read=0 in config.txt"},
        {2, "I2C", "keep dtparam=i2c_arm=off in config.txt"},
        {14, "UART", "turn the serial port off in raspi-config"},
    };

    const std::vector<Wire> wires = wiresOf(pins);
    for (const Holder &holder : holders) {
        const auto wire = std::ranges::find_if(wires, [&](const Wire &each) {
            return each.line == Line(holder.first) || each.line == Line(holder.first + 1);
        });
        if (wire != wires.end())
            problems.warning("pins." + wire->key,
                             "on a Pi, GPIO {} and {} normally belong to the "
                             "{}; {}",
                             holder.first, holder.first + 1, holder.name, holder.cure);
    }
}

void checkPwmPin(const Settings &settings, Problems &problems)
{
    const std::string pwm = settings.backlight.pwm.value_or("");
    const std::optional<int> named = parsePwmGpio(pwm);
    const std::optional<PwmChannel> channel = parsePwmChannel(pwm);
    // dtoverlay=pwm and pwm-2chan take GPIO 18 and 19 unless they are told otherwise.
    const auto isUsual = [&](int gpio) {
        return channel && (gpio == 18 || gpio == 19) &&
               channel->number ==
                   (channel->chip == "pwmchip0" ? gpio % 2 : piPwmChannel(channel->chip, gpio));
    };
    for (const Wire &wire : wiresOf(settings.pins)) {
        const int *gpio = std::get_if<int>(&wire.line);
        if (gpio && *gpio == named)
            problems.error("backlight.pwm", "GPIO {} is also {}; move one of the two", *gpio,
                           wire.name);
        else if (gpio && isUsual(*gpio))
            problems.warning("pins." + wire.key,
                             "on a Pi{}, GPIO {} normally carries {}; move {}, or give "
                             "dtoverlay=pwm another pin",
                             channel->chip == "pwmchip0" ? " up to the 4" : "", *gpio, pwm,
                             wire.name);
    }
}

/// The simulator's lines have no names, so each name stands for a free number.
void numberNamedLines(Settings &settings, Problems &problems)
{
    PinSettings &pins = settings.pins;
    const std::vector<Wire> wires = wiresOf(pins);
    const std::vector<int> spi = spiLines(settings);
    const auto named = std::ranges::find_if(
        wires, [](const Wire &wire) { return std::holds_alternative<std::string>(wire.line); });
    if (named != wires.end())
        problems.warning("pins." + named->key,
                         "{} is taken as a line's name, and the simulator gives each name a free "
                         "GPIO; write a GPIO's number as in 25 or GPIO25",
                         inWords(named->line));

    int next = 0;
    std::map<Line, int> numbers;
    const auto number = [&](Line &line) {
        if (std::holds_alternative<int>(line))
            return;
        while (std::ranges::count(wires, Line(next), &Wire::line) || std::ranges::count(spi, next))
            ++next;
        line = numbers.emplace(line, next++).first->second;
    };
    std::ranges::for_each(pins.data, number);
    std::ranges::for_each(pins.address, number);
    for (auto &[signal, line] : pins.control)
        number(line);
}

} // namespace

std::vector<Wire> wiresOf(const PinSettings &pins)
{
    std::vector<Wire> wires;
    for (std::size_t n = 0; n < pins.data.size(); ++n)
        wires.push_back({"data", fmt::format("D{}", n), pins.data[n]});
    const std::size_t firstAddress = pins.control.contains(Signal::LatchLow) ? 17 : 1;
    for (std::size_t n = 0; n < pins.address.size(); ++n)
        wires.push_back({"address", fmt::format("A{}", firstAddress + n), pins.address[n]});
    for (const auto &[signal, line] : pins.control)
        wires.push_back({std::string(nameOf(signal)), std::string(nameOf(signal)), line});
    return wires;
}

std::string inWords(const Line &line)
{
    const int *number = std::get_if<int>(&line);
    return number ? fmt::format("GPIO {}", *number) : inQuotes(std::get<std::string>(line));
}

void resolveWiring(Settings &settings, Problems &problems)
{
    constexpr std::size_t mostInAGroup = 24;
    PinSettings &pins = settings.pins;
    if (pins.data.size() > mostInAGroup || pins.address.size() > mostInAGroup) {
        const bool isData = pins.data.size() > mostInAGroup;
        problems.error(isData ? "pins.data" : "pins.address",
                       "{} pins are given; no bus has more "
                       "than {}",
                       (isData ? pins.data : pins.address).size(), mostInAGroup);
        return;
    }

    // Which pins a bus needs cannot be told while the bus itself is in doubt.
    const BusLines signals = linesOf(settings.bus);
    const bool busKnown = !problems.hasError("bus.type");
    const bool simulated = settings.bus.port == PortType::Sim;
    if (wiresOf(pins).empty() && busKnown && (simulated || !signals.needed.empty())) {
        if (!simulated)
            problems.error("pins",
                           "no pins are given; list the wiring in [pins], or set port = sim "
                           "in [bus] to try things without hardware");
        else if (!problems.hasError("bus.width"))
            chooseSimulatedPins(settings, signals);
        return;
    }

    if (busKnown)
        checkSignals(settings, signals, problems);
    checkLines(settings, problems);
    if (onPiHeader(pins)) {
        warnOfBusyPins(pins, problems);
        checkPwmPin(settings, problems);
    }
    if (simulated)
        numberNamedLines(settings, problems);
}

} // namespace ssd
