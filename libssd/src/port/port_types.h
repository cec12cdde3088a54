// The table of the ports that write a SoC's registers.
#pragma once

#include "port/bcm_port.h"
#include "port/rp1_port.h"

namespace ssd
{

/// Calls `visit` with the port's description, such as Bcm{}, if it is a register port.
template <typename Visit>
constexpr void visitRegisterPort(PortType type, Visit visit)
{
    switch (type) {
    case PortType::Bcm:
        return visit(Bcm{});
    case PortType::Rp1:
        return visit(Rp1{});
    case PortType::Auto:
    case PortType::Gpiod:
    case PortType::Sim:
        return;
    }
}

/// Null unless it is a register port.
constexpr const GpioBlock *gpioBlockOf(PortType type)
{
    const GpioBlock *block = nullptr;
    visitRegisterPort(type, [&](auto port) { block = &port.block; });
    return block;
}

} // namespace ssd
