#pragma once

#include <optional>
#include <string>
#include <vector>

#include <ssd/settings.h>

#include "config/service_settings.h"
#include "config/sim_faults.h"
#include "config/source_settings.h"
#include "config/touch_settings.h"

namespace ssdfb
{

/// Of the picture, in millimetres, before rotation.
struct PhysicalSize {
    static constexpr int least = 5, most = 2550; ///< what an EDID holds

    std::optional<int> width;
    std::optional<int> height;
};

/// A config file, laid over its preset and checked.
struct Config {
    std::string path;
    std::string name; ///< the file's name, less its folder and ".ini"
    std::string presetPath;
    ssd::Settings settings;
    PhysicalSize physicalSize;
    std::optional<SourceSettings> source;
    ServiceSettings service;
    TouchInputSettings touch;
    std::optional<std::string> simPng;
    std::vector<SimFault> simFaults;
    std::vector<std::string> warnings; ///< each "FILE:LINE: warning: ..."
};

/// Every mistake of a file, one "FILE:LINE: what is wrong, and what would be right" a line.
class ConfigError : public ssd::Error
{
public:
    using ssd::Error::Error;
};

/// What the command at hand cannot do without.
enum class Needs { Panel, PanelAndSource };

/// Throws ConfigError, also if the file cannot be read.
Config loadConfig(const std::string &path, Needs needs = Needs::Panel);

/// The settings as INI text that reads back to the same settings, without a preset.
std::string describe(const Config &config);

} // namespace ssdfb
