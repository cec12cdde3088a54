// The first step of setup: which module it is.
#pragma once

#include "config/file.h"
#include "setup/config_text.h"
#include "setup/dialogue.h"

namespace ssdfb::setup
{

struct ModuleChoice {
    ConfigText config;
    bool hasPins = false; ///< an import that told the wiring
};

// Both throw ssd::Error, with advice, for a module that they do not know.

/// By a preset's name, a name that the module is sold under, or the path of a preset.
ModuleChoice moduleByName(const std::string &name);
ModuleChoice moduleByImport(const config::File &file);

/// Asks until an answer names a module.
ModuleChoice askForModule(Dialogue &dialogue);

} // namespace ssdfb::setup
