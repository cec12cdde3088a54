#pragma once

#include "sim/ssd196x/display.h"

namespace ssd::sim::ssd196x
{

/// What reads after this command return: zeros, if it is no query.
Parameters answerTo(int code, const Registers &registers, const Clock &clock,
                    const Display &display);

/// Changes an answer as Faults::readBackDiffers asks.
void alterReadBack(int code, Parameters &answer);

} // namespace ssd::sim::ssd196x
