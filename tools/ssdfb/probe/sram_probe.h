#pragma once

#include "port/platform.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Probes an SSD190x on a bus that can be read. `undriven` is what PinTester found.
void probeSramChip(const ssd::Settings &resolved, ssd::Platform &platform, Word undriven,
                   ProbeReport &report);

} // namespace ssdfb::diagnosis
