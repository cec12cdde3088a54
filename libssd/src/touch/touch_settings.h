#pragma once

#include "base/problems.h"

namespace ssd
{

/// Removes the touch pins, with a warning, unless there is an XPT2046.
void dropUnusedTouchPins(Settings &settings, Problems &problems);

/// Checks the touch screen and its pins. With port = sim and no such pins, it chooses them.
/// The panel's own pins must be resolved.
void resolveTouch(Settings &settings, Problems &problems);

/// What is left for the panel's bus.
Settings withoutTouchPins(Settings settings);

/// The pins, less the touch wires that rightly repeat a data line.
PinSettings withoutSharedTouchPins(PinSettings pins);

/// Whether the signal's wire is also one of the panel's data lines, and may be.
bool sharesDataLine(const PinSettings &pins, Signal signal);

} // namespace ssd
