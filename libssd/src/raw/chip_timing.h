#pragma once

#include "bus/bus_types.h"
#include "internal/raw_module.h"

namespace ssd
{

/// Of an SSD1289 or SSD196x.
BusTiming commandBusTiming(const Settings &resolved, const RawTiming &wanted);

} // namespace ssd
