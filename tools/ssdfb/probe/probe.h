#pragma once

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Tests a module and its wires, and stops at the first fault. The picture is lost.
ProbeReport probe(ssd::RawModule &module);

} // namespace ssdfb::diagnosis
