#pragma once

#include <span>

#include "sim/module.h"
#include "sim/ssd196x/commands.h"

namespace ssd::sim::ssd196x
{

/// Turns line `y` from the colours in the frame buffer into those that an eye sees on the glass.
void applyColourPipeline(std::span<Colour> line, int y, const Registers &registers,
                         const Module &module);

} // namespace ssd::sim::ssd196x
