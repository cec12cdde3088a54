#include "bus/bus_types.h"

#include <algorithm>

#include "bus/parallel_bus.h"
#include "bus/spi_bus.h"
#include "bus/sram/gpio_sram_bus.h"
#include "internal/settings.h"

namespace ssd
{
namespace
{

template <typename Kind>
BusTraits commandBus(ChipInterface atChip, std::vector<std::string_view> keys)
{
    const auto open = [](const Settings &settings,
                         Platform &platform) -> std::unique_ptr<CommandBus> {
        return std::make_unique<Kind>(settings, platform);
    };
    return {atChip, std::move(keys), Kind::linesFor, open, Kind::wordTimeFor};
}

} // namespace

const BusTraits &traitsOf(BusType type)
{
    using enum ChipInterface;
    // In the order of BusType.
    static const BusTraits buses[] = {
        commandBus<ParallelBus>(Parallel, {"width", "write_cycle", "latch"}),
        commandBus<ParallelBus>(Parallel, {"width", "write_cycle", "latch", "strobe"}),
        commandBus<SpiBus>(Serial, {"device", "speed"}),
        commandBus<SpiBus>(Serial, {"device", "speed"}),
        commandBus<SpiBus>(Parallel, {"width", "device", "speed"}),
        {Sram, {"width", "write_cycle", "device"}, GpioSramBus::linesFor},
    };
    static_assert(std::size(buses) == names<BusType>.size());
    return buses[static_cast<std::size_t>(type)];
}

bool busTakes(BusType type, std::string_view key)
{
    return std::ranges::count(traitsOf(type).keys, key) > 0;
}

bool usesSpidev(BusType type)
{
    return busTakes(type, "device") && busTakes(type, "speed");
}

int widthAtChip(const BusSettings &bus)
{
    return bus.latch != LatchedByte::None ? 16 : bus.width.value_or(8);
}

} // namespace ssd
