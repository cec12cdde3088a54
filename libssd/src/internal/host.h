// What `ssdfb setup` and `ssdfb report` ask of this host. Nothing here claims or moves a pin.
#pragma once

#include <map>

#include <ssd/settings.h>

#include "base/time.h"

namespace ssd
{

/// By GPIO number.
using LineOwners = std::map<int, std::string>;

/// Who has requested the wires' lines. Empty if their GPIO chip cannot be opened.
LineOwners gpioConsumers(const PinSettings &pins);

std::string gpiodVersion();

/// What a store to a GPIO register takes. It follows the core clock.
struct StoreTime {
    Picoseconds atRest;
    Picoseconds underLoad;
};

/// Takes a quarter of a second. Throws if this is no Pi, or its registers cannot be mapped.
StoreTime measureStoreTime();

} // namespace ssd
