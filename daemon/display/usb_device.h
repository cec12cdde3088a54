#pragma once

#include "display/gud.h"

namespace ssdfb::display
{

/// Answers the standard requests of USB 2.0, chapter 9. For udev's rules, the serial number is the
/// panel's name, and the configuration is named after its owner.
Gud::Answer answerStandardRequest(const usb_ctrlrequest &setup, const Identity &identity);

} // namespace ssdfb::display
