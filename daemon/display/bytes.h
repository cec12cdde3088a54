// Structures to bytes and back. USB is little-endian, and so is every host that we run on.
#pragma once

#include <bit>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

namespace ssdfb::display
{

static_assert(std::endian::native == std::endian::little);

template <typename... Parts>
std::vector<std::byte> pack(const Parts &...parts)
{
    std::vector<std::byte> bytes((sizeof(parts) + ... + 0));
    [[maybe_unused]] std::byte *next = bytes.data();
    ((std::memcpy(next, &parts, sizeof(parts)), next += sizeof(parts)), ...);
    return bytes;
}

/// Empty unless there are exactly enough bytes.
template <typename Whole>
std::optional<Whole> unpack(std::span<const std::byte> bytes)
{
    Whole whole;
    if (bytes.size() != sizeof(whole))
        return {};
    std::memcpy(&whole, bytes.data(), sizeof(whole));
    return whole;
}

} // namespace ssdfb::display
