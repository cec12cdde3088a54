#pragma once

#include <optional>
#include <string>

namespace ssdfb::setup
{

/// Throws ssd::Error unless saveFile() can be expected to work. Returns whether the file exists.
bool checkSavable(const std::string &path);

/// Replaces the file whole or not at all. Returns the path of the old file's copy, if there was one
/// with other text.
std::optional<std::string> saveFile(const std::string &path, const std::string &text);

} // namespace ssdfb::setup
