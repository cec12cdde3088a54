// The saved calibration, as docs/touch.md describes it.
#pragma once

#include "config/config.h"
#include "touch/affine.h"

namespace ssdfb
{

std::string calibrationPath(const Config &config);

/// From the sensor to the LCD. Empty if there is no file. Throws ssd::Error for a damaged one.
std::optional<Affine> loadCalibration(const Config &config);
/// Leaves the old file or the new one, whenever the power fails. Throws ssd::Error.
void saveCalibration(const Config &config, const Affine &calibration);

} // namespace ssdfb
