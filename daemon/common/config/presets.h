// The descriptions of known modules.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <ssd/settings.h>

#include "config/file.h"

namespace ssdfb::config
{

struct PresetInfo {
    std::string name;
    std::string description;          ///< its first comment
    std::vector<std::string> aliases; ///< from a comment that starts "Also sold as:"
    ssd::Chip chip = ssd::Chip::Ssd1289;
    ssd::Size size;
    ssd::BusSettings bus;
};

/// share/ssdfb/panels in the nearest folder above this program that has one: the prefix of an
/// install, or a build folder, where it is a link to the source tree. Empty if there is none.
std::string presetFolder();

/// In alphabetical order. This and the following throw ssd::Error.
std::vector<PresetInfo> presetsIn(const std::string &folder);

/// By its name or an alias, of which only the letters and digits count.
PresetInfo findPreset(std::string_view name, const std::string &folder);

/// As findPreset(), or by its path if it has a slash.
File readPreset(std::string_view value, const std::string &folder);

/// A table of each preset's name, chip, size, bus and description.
std::string listPresets(const std::string &folder);

} // namespace ssdfb::config
