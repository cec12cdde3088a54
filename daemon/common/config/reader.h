// loadConfig() without the file system.
#pragma once

#include <functional>
#include <string_view>

#include "config/config.h"
#include "config/file.h"

namespace ssdfb::config
{

/// Gives the file that `preset = VALUE` names, or throws ssd::Error.
using PresetSource = std::function<File(std::string_view value)>;

/// Throws ConfigError.
Config readConfig(const File &file, Needs needs, const PresetSource &presets);

} // namespace ssdfb::config
