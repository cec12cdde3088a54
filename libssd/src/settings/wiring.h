#pragma once

#include "base/problems.h"
#include "internal/settings.h"

namespace ssd
{

constexpr bool usesSpidev(BusType bus)
{
    return bus == BusType::Spi || bus == BusType::Spi3Wire || bus == BusType::SpiParallel;
}

/// Checks the pins against the bus. With port = sim and no pins, it chooses them.
void resolveWiring(Settings &settings, Problems &problems);

} // namespace ssd
