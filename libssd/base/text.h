// Pieces of messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/time.h"

namespace ssd
{

/// Such as "33.3 MHz".
std::string inWords(Frequency frequency);
/// Such as "30.4 ns".
std::string inWords(Picoseconds time);
/// Such as "8, 9 or 16".
std::string oneOf(const std::vector<std::string> &choices);
std::string oneOf(const std::vector<int> &choices);
/// In quotes, with control characters escaped, so that a user's text cannot forge a log line.
std::string inQuotes(std::string_view text);

} // namespace ssd
