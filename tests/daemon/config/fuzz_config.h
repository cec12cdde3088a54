#pragma once

#include <string>

#include "config/config.h"

namespace ssdfb::config
{

bool sameSettings(const Config &a, const Config &b);

/// Takes the bytes as a config, as a preset and as something to import. Empty if all went as
/// promised.
std::string brokenPromise(const std::string &bytes);

} // namespace ssdfb::config
