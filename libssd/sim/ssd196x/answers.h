#pragma once

#include "sim/ssd196x/scanout.h"

namespace ssd::sim::ssd196x
{

/// What reads after this command return: zeros, if it is no query.
Parameters answerTo(int code, const Registers &registers, const SystemClock &clock,
                    const Scanout &scanout);

/// Changes an answer as Faults::readBackDiffers asks.
void alterReadBack(int code, Parameters &answer);

} // namespace ssd::sim::ssd196x
