// From a file's bytes to its lines.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ssdfb::config
{

constexpr std::size_t largestFile = std::size_t{1024} * 1024;

struct File {
    std::string path;
    std::string bytes;
};

/// Both throw ssd::Error, and read no further than `largestFile`, be it a pipe or a device.
File readFile(const std::string &path);
File readFile(int descriptor, const std::string &name);

/// Throws ssd::Error for more than `largestFile`.
void requireSmall(const File &file);

/// Takes UTF-8, UTF-16 and UTF-32 with any line ending, and gives UTF-8. Stray bytes are kept.
std::vector<std::string> linesOf(const File &file);

} // namespace ssdfb::config
