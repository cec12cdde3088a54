// Drivers and programs that already use the pins of a panel.
#pragma once

#include <istream>

#include "internal/host.h"

namespace ssdfb::setup
{

/// Who has each of the wires' GPIOs, be it as a GPIO or for a function such as SPI.
ssd::LineOwners busyPins(const ssd::PinSettings &pins);

/// The devices in a pin controller's pinmux-pins file, of debugfs.
ssd::LineOwners readPinmuxOwners(std::istream &file);

/// A paragraph for each kind of owner: its GPIOs, and how to free them.
std::string howToFree(const ssd::LineOwners &owners);

} // namespace ssdfb::setup
