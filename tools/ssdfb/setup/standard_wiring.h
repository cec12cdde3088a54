// The wiring of the manual's pictures, on a Pi's header.
#pragma once

#include "setup/config_text.h"

namespace ssdfb::setup
{

/// Gives a pin to each line of the config's bus, which must have none yet.
void addStandardPins(ConfigText &config);
/// An XPT2046, which shares its clock and input with D0 and D1 if the bus has them.
void addStandardTouch(ConfigText &config);

/// A table of each wire's name on the module, its header pin and its GPIO.
std::string wiringTable(const ssd::Settings &resolved);

} // namespace ssdfb::setup
