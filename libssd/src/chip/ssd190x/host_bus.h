// How the host reaches the chip: by GPIO lines, or through a memory window.
#pragma once

#include "base/problems.h"
#include "bus/sram/sram_bus.h"
#include "internal/chip_facts.h"

namespace ssd::ssd190x
{

void resolveHostBus(Settings &settings, Problems &problems);

std::unique_ptr<SramBus> openHostBus(const Settings &resolved, Platform &platform);

} // namespace ssd::ssd190x
