// The USB/IP protocol, as the kernel's Documentation/usb/usbip_protocol.rst describes it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "display/gud.h"

namespace ssdfb::display
{

constexpr std::size_t usbipHeaderSize = 48;
/// No answer to a control request is longer: a descriptor's length is one byte.
constexpr std::size_t maxControlData = 256;

/// The header's length and that of the data after it. Throws if it is no request, for then there
/// is no telling where the next begins.
std::uint64_t requestLength(std::span<const std::byte, usbipHeaderSize> header);

/// The pixels that a whole request brings. Empty for any other kind.
Gud::Bytes pixelsOf(std::span<const std::byte> request);

struct Outcome {
    std::vector<std::byte> reply;
    ssd::Rect drawn;
};

/// Carries out one request. One that has been cut short is refused.
Outcome serveRequest(std::span<const std::byte> request, Gud &gud);

} // namespace ssdfb::display
