// Timings as datasheets, modelines and the SSD196x's registers give them.
#pragma once

#include <optional>
#include <string_view>

#include "config/document.h"

namespace ssdfb::config
{

/// Whether [timing] takes `name` in place of its own keys.
bool isDatasheetTerm(std::string_view name);

/// Turns the document's `terms` into entries, which replace the preset's, and warns with the lines
/// that say the same.
void convertDatasheetTerms(Document &document, Diagnostics &report);

/// For a value such as "5 / 9 / 12 MHz": which one to write.
std::optional<std::string> adviceOnRange(std::string_view key, std::string_view text);

} // namespace ssdfb::config
