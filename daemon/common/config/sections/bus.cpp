#include <algorithm>

#include "config/keys.h"
#include "internal/settings.h"

namespace ssdfb::config
{

namespace
{

using Cycle = Duration<std::chrono::nanoseconds>;

void readWriteCycle(Config &config, std::string_view text)
{
    ssd::BusSettings &bus = config.settings.bus;
    const std::string word = lower(text);
    bus.fastest = word == "fastest";
    if (word == "auto" || bus.fastest)
        bus.writeCycle.reset();
    else if (std::ranges::none_of(word, isDigit))
        throw BadValue(excerpt(text) +
                       " is no write cycle; write auto, fastest or a time such as 200 ns");
    else
        bus.writeCycle = Cycle::parse(text);
}

std::string printWriteCycle(const Config &config)
{
    const ssd::BusSettings &bus = config.settings.bus;
    if (bus.writeCycle)
        return Cycle::print(*bus.writeCycle);
    return bus.fastest ? "fastest" : "auto";
}

Applicability whereBusTakes(std::string_view key, std::string_view buses)
{
    return {buses,
            [key](const Config &config) { return ssd::busTakes(config.settings.bus.type, key); }};
}

} // namespace

Section busSection()
{
    using Bus = ssd::BusSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.bus; });
    const auto onSomeBuses = [&](std::string_view name, auto field, auto kind,
                                 std::string_view buses) {
        return key(name, field, kind, whereBusTakes(name, buses));
    };
    const Applicability bitBanged = whereBusTakes("write_cycle", "type = 8080, 6800 or sram");
    return {
        "bus",
        {
            key("type", &Bus::type, Choice<ssd::BusType>{}),
            onSomeBuses("width", &Bus::width, Integer{1, 64}, "a bus that has data lines"),
            key("port", &Bus::port, Choice<ssd::PortType>{}),
            {"write_cycle", readWriteCycle, printWriteCycle, bitBanged},
            key("fallback_cycle", &Bus::fallbackCycle, Cycle{}, bitBanged),
            key("pacing", &Bus::pacing, Boolean{}),
            onSomeBuses("strobe", &Bus::strobe, Choice<ssd::Strobe6800>{}, "type = 6800"),
            onSomeBuses("latch", &Bus::latch, Choice<ssd::LatchedByte>{}, "type = 8080 or 6800"),
            onSomeBuses("device", &Bus::device, Text{}, "an SPI bus, or type = sram"),
            onSomeBuses("speed", &Bus::speed, Hertz{}, "an SPI bus"),
        }};
}

} // namespace ssdfb::config
