#include "config/gpio_lines.h"
#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

Key signalKey(ssd::Signal signal)
{
    const auto read = [signal](Config &config, std::string_view text) {
        if (const auto line = OrNone<GpioLine>{}.parse(text))
            config.settings.pins.control[signal] = *line;
    };
    const auto print = [signal](const Config &config) {
        const auto &control = config.settings.pins.control;
        return control.contains(signal) ? GpioLine::print(control.at(signal)) : std::string();
    };
    return {ssd::nameOf(signal), read, print};
}

} // namespace

Section pinsSection()
{
    using Pins = ssd::PinSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.pins; });
    Section section{"pins",
                    {
                        key("chip", &Pins::chip, Text{}),
                        key("data", &Pins::data, GpioLines{}),
                        key("address", &Pins::address, GpioLines{}),
                    }};
    for (std::size_t i = 0; i < ssd::names<ssd::Signal>.size(); ++i)
        section.keys.push_back(signalKey(static_cast<ssd::Signal>(i)));
    return section;
}

} // namespace ssdfb::config
