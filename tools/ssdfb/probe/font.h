#pragma once

#include <ssd/types.h>

namespace ssdfb::diagnosis
{

constexpr ssd::Size glyphSize{5, 7};

/// The font has the digits and the capitals that the test pattern needs. Any other letter is blank.
bool glyphHasDot(char letter, int x, int y);

} // namespace ssdfb::diagnosis
