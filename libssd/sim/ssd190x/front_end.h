#pragma once

#include "sim/front_end.h"

namespace ssd::sim
{

/// makeFrontEnd() for the SSD1905 and SSD1906.
FrontEnd makeSsd190x(const Module &module, const Wiring *wiring, SimContext &context);

} // namespace ssd::sim
