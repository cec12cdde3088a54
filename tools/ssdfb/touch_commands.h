// ssdfb calibrate and ssdfb press. Each throws ssd::Error if it fails.
#pragma once

#include "control/client.h"

namespace ssdfb
{

/// Leads the user through the targets. Returns once the daemon has saved the result.
void runCalibrate(const control::Client &client);

/// The touch screen's line of `ssdfb status`.
std::string describe(const control::TouchStatus &touch);

} // namespace ssdfb
