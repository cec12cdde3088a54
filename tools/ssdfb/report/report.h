// ssdfb report: what a maintainer needs to know of a real module, ready to paste.
#pragma once

#include <string>

namespace ssdfb::report
{

/// `panel` is a name, the path of a config, or empty if there is only one panel. Unless the panel
/// is running, it is probed. Throws ssd::Error if its config cannot be found or read.
std::string reportOn(const std::string &panel);

} // namespace ssdfb::report
