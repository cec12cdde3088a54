// The descriptions of known modules.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/file.h"

namespace ssdfb::config
{

/// share/ssdfb/panels in the nearest folder above this program that has one: the prefix of an
/// install, or a build folder, where it is a link to the source tree. Empty if there is none.
std::string presetFolder();

/// By its name in `folder`, or by its path if it has a slash. Throws ssd::Error.
File readPreset(std::string_view value, const std::string &folder);

/// In alphabetical order.
std::vector<std::string> presetNames(const std::string &folder);

/// A table of each preset's name, chip, size, bus and description.
std::string listPresets(const std::string &folder);

} // namespace ssdfb::config
