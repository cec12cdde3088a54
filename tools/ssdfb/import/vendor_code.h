// A vendor's start-up code in C or for an Arduino.
#pragma once

#include "import/draft.h"
#include "import/paste.h"

namespace ssdfb::config
{

/// Returns false if it starts none of our chips. Throws ssd::Error if it holds several sequences,
/// or lacks a constant that is needed.
bool importVendorCode(const Lines &lines, Draft &draft);

} // namespace ssdfb::config
