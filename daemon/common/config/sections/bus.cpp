#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

template <ssd::BusType... types>
bool busIs(const Config &config)
{
    return ((config.settings.bus.type == types) || ...);
}

} // namespace

Section busSection()
{
    using enum ssd::BusType;
    using Bus = ssd::BusSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.bus; });
    const Applicability dataLines{"a bus that has data lines",
                                  busIs<Intel8080, Motorola6800, SpiParallel, Sram>};
    const Applicability parallel{"type = 8080, 6800 or sram", busIs<Intel8080, Motorola6800, Sram>};
    const Applicability commands{"type = 8080 or 6800", busIs<Intel8080, Motorola6800>};
    const Applicability motorola{"type = 6800", busIs<Motorola6800>};
    const Applicability spi{"an SPI bus", busIs<Spi, Spi3Wire, SpiParallel>};
    const Applicability hasDevice{"an SPI bus, or type = sram",
                                  busIs<Spi, Spi3Wire, SpiParallel, Sram>};
    return {
        "bus",
        {
            key("type", &Bus::type, Choice<ssd::BusType>{}),
            key("width", &Bus::width, Integer{1, 64}, dataLines),
            key("port", &Bus::port, Choice<ssd::PortType>{}),
            key("write_cycle", &Bus::writeCycle, Duration<std::chrono::nanoseconds>{}, parallel),
            key("pacing", &Bus::pacing, Boolean{}),
            key("strobe", &Bus::strobe, Choice<ssd::Strobe6800>{}, motorola),
            key("latch", &Bus::latch, Choice<ssd::LatchedByte>{}, commands),
            key("device", &Bus::device, Text{}, hasDevice),
            key("speed", &Bus::speed, Hertz{}, spi),
        }};
}

} // namespace ssdfb::config
