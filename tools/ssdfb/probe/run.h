// The commands probe and pattern, on real pins or simulated ones as the config says.
#pragma once

#include "config/config.h"

namespace ssdfb::diagnosis
{

/// Prints the findings. Returns 0 if all is sound, 2 for a fault, and 3 if it cannot tell.
int runProbe(const Config &config, const ssd::Log &log);

/// On real pins, returns once the user has ended it. `png` may be empty.
void runPattern(const Config &config, const std::string &png, const ssd::Log &log);

} // namespace ssdfb::diagnosis
