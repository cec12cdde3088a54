// Text as it is copied from a forum, a mail, a patch or a listing.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/file.h"

namespace ssdfb::config
{

using Lines = std::vector<std::string>;

/// The lines in plain characters, without HTML, BBCode, quotation marks at the margin and line
/// numbers. One that was indented starts with a blank.
Lines withoutMarkup(const File &file);

/// A letter, a digit or '_'.
bool isWordCharacter(char letter);

} // namespace ssdfb::config
