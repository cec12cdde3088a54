#pragma once

#include <string>

namespace ssdfb
{

/// Where ssdfb@.service looks, whatever the prefix.
inline constexpr const char *installedConfigFolder = "/etc/ssdfb";

inline std::string installedConfig(const std::string &panelName)
{
    return std::string(installedConfigFolder) + '/' + panelName + ".ini";
}

} // namespace ssdfb
