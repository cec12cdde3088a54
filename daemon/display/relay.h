#pragma once

#include "display/client_list.h"
#include "display/virtual_display.h"

namespace ssdfb::display
{

/// Answers the kernel and keeps the clients up to date. Throws once the device has gone.
[[noreturn]] void relay(const VirtualDisplay &device, ClientList &clients);

} // namespace ssdfb::display
