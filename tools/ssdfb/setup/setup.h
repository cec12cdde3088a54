// ssdfb setup: from a wired module to a running service.
#pragma once

#include "setup/picture_check.h"

namespace ssdfb::setup
{

/// The answers that flags give. What is empty is asked.
struct SetupOptions {
    std::string name = "main";
    std::optional<std::string> output; ///< in place of the service's config
    std::optional<std::string> preset;
    std::optional<std::string> import;
    std::vector<std::string> assignments; ///< each "SECTION.KEY=VALUE"
    std::optional<std::string> simulatedPng;
    std::optional<std::string> owner;
    PictureSettings picture;
    std::optional<bool> touch;
    std::optional<bool> test;
    std::optional<bool> overwrite;
    std::optional<bool> enable;
    std::optional<bool> calibrate;
    bool yes = false;
};

enum class SetupResult {
    Done,
    CalibrateNext, ///< done, and the user wants to calibrate the running panel
    Fault,         ///< of the wires or the picture; nothing was changed
};

/// Throws Cancelled, or another ssd::Error.
SetupResult runSetup(const SetupOptions &options, const ssd::Log &log);

} // namespace ssdfb::setup
