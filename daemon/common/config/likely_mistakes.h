// Settings that the driver would take, but that are probably not what the user means.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "config/document.h"

namespace ssdfb::config
{

/// Adds such problems to the driver's, and rewords or drops those that they explain.
/// `document` holds the preset's entries that count, and `preset` all of them.
void addLikelyMistakes(const Config &config, const Document &document, const Document &preset,
                       std::vector<ssd::Problem> &problems);

/// What to do instead of writing to a command or register, if the driver depends on its value.
std::optional<std::string_view> adviceOnOwnedRegister(ssd::Chip chip, int index);

} // namespace ssdfb::config
