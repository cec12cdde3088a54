// The commands probe and pattern, on real pins or simulated ones as the config says.
#pragma once

#include <ssd/panel.h>

#include "config/config.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

ProbeReport probeModule(const Config &config, const ssd::Log &log);
/// A line for each finding.
std::string describe(const ProbeReport &report);

/// Prints the findings. Returns 0 if all passed, 2 for a fault, and 3 if it cannot tell.
int runProbe(const Config &config, const ssd::Log &log);

/// On `board`, or on real pins if that is null. Keep the panel while the pattern is to stay:
/// released lines may drift, and RESET# with them. A simulated screen is drawn to the config's PNG.
std::unique_ptr<ssd::Panel> showTestPattern(const Config &config, ssd::sim::Board *board,
                                            const ssd::Log &log);

/// On real pins, returns once the user has ended it.
void runPattern(const Config &config, const std::string &png, const ssd::Log &log);

} // namespace ssdfb::diagnosis
