// All that the rest of the driver knows of each type of bus.
#pragma once

#include "bus/command_bus.h"

namespace ssd
{

/// What arrives at the chip, after any adapter.
enum class ChipInterface { Parallel, Serial, Sram };

/// The host's GPIO lines that a bus uses, in the order in which the simulator gives them pins.
struct BusLines {
    std::vector<Signal> needed;
    std::vector<Signal> optional;
    bool hasData = true;
    std::vector<Signal> restingLow; ///< the bus's other outputs rest high
    std::optional<Signal> read;     ///< makes the chip answer; empty if the bus cannot be read
};

struct BusTraits {
    ChipInterface atChip;
    std::vector<std::string_view> keys; ///< of [bus], besides type, port and pacing
    BusLines (*lines)(const BusSettings &bus);
    /// These two are null for the sram bus, which is no CommandBus.
    std::unique_ptr<CommandBus> (*open)(const Settings &settings, Platform &platform);
    /// What a word takes in a long run of them. On a generic host, the least that the chip allows.
    Picoseconds (*wordTime)(const BusSettings &bus, const BusTiming &timing,
                            const HostTraits &host);
};

const BusTraits &traitsOf(BusType type);

inline BusLines linesOf(const BusSettings &bus)
{
    return traitsOf(bus.type).lines(bus);
}

inline std::unique_ptr<CommandBus> openCommandBus(const Settings &settings, Platform &platform)
{
    return traitsOf(settings.bus.type).open(settings, platform);
}

bool usesSpidev(BusType type);

/// The bits of one write as the chip sees it, after any latch or adapter.
int widthAtChip(const BusSettings &bus);

} // namespace ssd
