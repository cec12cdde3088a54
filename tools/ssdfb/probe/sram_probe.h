#pragma once

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Probes an SSD190x on a bus that can be read. `undriven` is what PinTester found.
void probeSramChip(ssd::RawModule &module, Word undriven, ProbeReport &report);

} // namespace ssdfb::diagnosis
