#pragma once

#include <string>
#include <string_view>

#include "base/system.h"

namespace ssdfb
{

/// Opens a display device for reading. Throws an error with the cure, which for a device that is
/// not there is `ifMissing`.
ssd::UniqueFd openDisplayDevice(const std::string &path, std::string_view ifMissing);

} // namespace ssdfb
