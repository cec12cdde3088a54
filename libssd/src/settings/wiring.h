#pragma once

#include "base/problems.h"
#include "bus/bus_types.h"
#include "internal/settings.h"

namespace ssd
{

/// Checks the pins against the bus. With port = sim and no pins, it chooses them.
void resolveWiring(Settings &settings, Problems &problems);

} // namespace ssd
