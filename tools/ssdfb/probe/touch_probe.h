#pragma once

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Tests an XPT2046 and its wires, if the module has one.
void probeTouch(ssd::RawModule &module, ProbeReport &report);

} // namespace ssdfb::diagnosis
