// From the module lines of fbtft_device and flexfb, which Linux dropped, to a config.
#pragma once

#include <string>
#include <vector>

#include "config/file.h"

namespace ssdfb::config
{

struct Imported {
    std::string text;               ///< the config, with the notes as comments at its top
    std::vector<std::string> notes; ///< what was left behind, guessed, or is still to be done
    bool hasPins = false;
};

/// Throws ssd::Error if the lines cannot be read, or are for another chip.
Imported importConfig(const File &lines);

} // namespace ssdfb::config
