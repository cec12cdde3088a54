#pragma once

#include <array>
#include <string_view>

#include "base/names.h"
#include "base/time.h"

namespace ssd
{

struct HostTraits {
    std::string_view name;
    std::string_view compatible; ///< the SoC, in the device tree
    std::string_view model;      ///< in the device tree too, where boards with one SoC differ
    std::string_view gpioLabel;
    PortType port;
    Picoseconds store;     ///< the least time from one store to a GPIO register to the next
    Picoseconds padEdge{}; ///< the shortest pulse that the pads can follow
    Picoseconds margin{};  ///< added to a chip's least times, where whole stores meet them exactly
    Picoseconds load = 60ns; ///< a read of a GPIO register; on a Pi 5 it crosses PCIe
};

/// In the order of Host. docs/performance.md says where the times come from.
inline constexpr std::array<HostTraits, names<Host>.size()> hosts{{
    {"Pi 1", "brcm,bcm2835", "", "pinctrl-bcm2835", PortType::Bcm, 22ns},
    {"Pi 2", "brcm,bcm2836", "", "pinctrl-bcm2835", PortType::Bcm, 12ns},
    {"Pi 3 or Zero 2", "brcm,bcm2837", "", "pinctrl-bcm2835", PortType::Bcm, Picoseconds(7600)},
    {"Pi 4", "brcm,bcm2711", "", "pinctrl-bcm2711", PortType::Bcm, Picoseconds(3800), 10ns},
    {"Pi 5", "brcm,bcm2712", "", "pinctrl-rp1", PortType::Rp1, 25ns, {}, 2ns, 1us},
    {"generic board", "", "", "", PortType::Gpiod},
    {"Pi Zero", "brcm,bcm2835", "model-zero", "pinctrl-bcm2835", PortType::Bcm, Picoseconds(13700)},
}};
static_assert(!hosts.back().name.empty(), "each Host needs a row");

constexpr const HostTraits &traitsOf(Host host)
{
    return hosts.at(static_cast<std::size_t>(host));
}

/// The stores that take at least `time`.
constexpr int storesFor(Picoseconds time, const HostTraits &host)
{
    return static_cast<int>((std::max(time, host.padEdge) + host.store - Picoseconds(1)) /
                            host.store);
}

} // namespace ssd
