#include "config/keys.h"
#include "internal/settings.h"

namespace ssdfb::config
{

Section busSection()
{
    using Bus = ssd::BusSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.bus; });
    const auto onSomeBuses = [&](std::string_view name, auto field, auto kind,
                                 std::string_view buses) {
        const auto holds = [name](const Config &config) {
            return ssd::busTakes(config.settings.bus.type, name);
        };
        return key(name, field, kind, {buses, holds});
    };
    return {
        "bus",
        {
            key("type", &Bus::type, Choice<ssd::BusType>{}),
            onSomeBuses("width", &Bus::width, Integer{1, 64}, "a bus that has data lines"),
            key("port", &Bus::port, Choice<ssd::PortType>{}),
            onSomeBuses("write_cycle", &Bus::writeCycle, Duration<std::chrono::nanoseconds>{},
                        "type = 8080, 6800 or sram"),
            key("pacing", &Bus::pacing, Boolean{}),
            onSomeBuses("strobe", &Bus::strobe, Choice<ssd::Strobe6800>{}, "type = 6800"),
            onSomeBuses("latch", &Bus::latch, Choice<ssd::LatchedByte>{}, "type = 8080 or 6800"),
            onSomeBuses("device", &Bus::device, Text{}, "an SPI bus, or type = sram"),
            onSomeBuses("speed", &Bus::speed, Hertz{}, "an SPI bus"),
        }};
}

} // namespace ssdfb::config
