#pragma once

#include "sim/rules.h"
#include "sim/ssd190x/layers.h"
#include "sim/ssd190x/mode.h"

namespace ssd::sim::ssd190x
{

/// Values that are wrong as soon as they are written to `address`.
void checkValue(const Registers &registers, std::uint32_t address, Rules &rules);

/// The clocks and timings, which matter only outside power saving.
void checkMode(const Registers &registers, const Mode &mode, const Module &module, Rules &rules);

/// The windows and cursors, which matter only while a picture is shown.
void checkLayers(const Registers &registers, const Window &main, Size glass, bool bigEndian,
                 Rules &rules);

} // namespace ssd::sim::ssd190x
