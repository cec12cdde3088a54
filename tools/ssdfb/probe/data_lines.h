#pragma once

#include "probe/probe_target.h"

namespace ssdfb::diagnosis
{

/// Proves the wires by the chip's ID and RAM, or names what is wrong with them. `undriven` is what
/// PinTester found.
void checkDataLines(ProbeTarget &chip, RemappedBus &remapped, Word undriven, ProbeReport &report);

} // namespace ssdfb::diagnosis
