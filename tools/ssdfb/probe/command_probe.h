#pragma once

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Probes an SSD1289 or SSD196x on a bus that can be read. `undriven` is what PinTester found.
void probeCommandChip(ssd::RawModule &module, Word undriven, ProbeReport &report);

} // namespace ssdfb::diagnosis
