#pragma once

#include "display/client_list.h"
#include "display/virtual_display.h"

namespace ssdfb::display
{

/// The program's main loop. Throws once the device has gone, and unplugs what is left of it.
[[noreturn]] void serve(const VirtualDisplay &device, const Edid &edid, ClientList &clients);

} // namespace ssdfb::display
