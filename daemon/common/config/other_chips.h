// The controllers that people find on modules that look like ours.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ssdfb::config
{

/// If `name` is such a chip, or a module that has one: that ssdfb does not drive it, and what does.
std::optional<std::string> adviceOnOtherChip(std::string_view name);

} // namespace ssdfb::config
