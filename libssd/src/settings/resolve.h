#pragma once

#include "base/problems.h"
#include "internal/settings.h"

namespace ssd
{

/// The settings with every default filled in. They are of use only if no error was reported.
Settings resolve(Settings settings, Problems &problems);

} // namespace ssd
