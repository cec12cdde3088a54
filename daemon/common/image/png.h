#pragma once

#include <string>

#include "base/image.h"

namespace ssdfb
{

/// The most pixels across or down that readPng() takes.
inline constexpr int maxPngSide = 4096;

/// Writes 8-bit RGB. A file is replaced atomically; a device or a pipe is written to.
void writePng(const std::string &path, const ssd::Image &image);

/// Reads a PNG of any colour type and depth. What is transparent becomes black.
ssd::Image readPng(const std::string &path);

} // namespace ssdfb
