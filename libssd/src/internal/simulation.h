// Panels on a simulated board that the caller can look at, and that outlives them.
#pragma once

#include <ssd/panel.h>

#include "sim/board.h"

namespace ssd
{

/// The module and the wiring that the settings describe. Both throw on bad settings.
sim::Module simulatedModule(const Settings &settings);
sim::Wiring simulatedWiring(const Settings &settings);

/// Drives `board`, whatever port the settings name.
std::unique_ptr<Panel> openPanel(const Settings &settings, Log log, sim::Board &board);

} // namespace ssd
