// Where the control sockets are.
#pragma once

#include <string>
#include <vector>

#include "base/system.h"

namespace ssdfb::control
{

/// The folders that hold a folder for each panel, in the order in which they are tried.
std::vector<std::string> runtimeRoots();

std::string panelFolder(const std::string &root, const std::string &panelName);
std::string socketPath(const std::string &root, const std::string &panelName);

/// Sockets that never block. Both throw ssd::SystemError.
ssd::UniqueFd connectTo(const std::string &path);
ssd::UniqueFd bindTo(const std::string &path);

} // namespace ssdfb::control
