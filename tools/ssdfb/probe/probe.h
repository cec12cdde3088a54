#pragma once

#include "port/platform.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Tests a module and its wires, and stops at the first fault. The picture is lost.
ProbeReport probe(const ssd::Settings &settings, ssd::Platform &platform);

} // namespace ssdfb::diagnosis
