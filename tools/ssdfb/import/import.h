// From what drove a module before to a config.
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

/// Takes fbtft's module lines, its overlay, a device tree's source, or a vendor's start-up code.
/// Throws ssd::Error unless it finds one of our chips there.
Imported importConfig(const File &file);

} // namespace ssdfb::config
