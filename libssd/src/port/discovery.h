// Finds out what board this is and where its GPIO lives. `root` is "/" but in tests.
#pragma once

#include <optional>
#include <string>

#include "base/system.h"
#include "port/gpio_chip.h"
#include "port/hosts.h"

namespace ssd
{

/// By the device tree.
Host detectHost(const std::string &root = "/");

/// The physical address of a BCM SoC's GPIO block, by the device tree.
std::optional<std::uint64_t> bcmGpioAddress(const std::string &root = "/");

/// `wanted` is a label, a name or a path. Without it: the Pi's header, or else the only chip.
std::unique_ptr<GpioChip> findGpioChip(const std::optional<std::string> &wanted,
                                       const HostTraits &host);

/// Maps registers for reading and writing. `cure` ends the error's message.
Mapping mapDevice(const std::string &path, std::size_t length, std::uint64_t offset,
                  const std::string &cure);
inline constexpr char joinGpioGroup[] = "run as root or as a member of the gpio group";

} // namespace ssd
