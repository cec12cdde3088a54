// What ssdfb-display and the display source say to each other, on the displaySocket.
#pragma once

#include <cstdint>
#include <optional>

#include <ssd/frame.h>

#include "control/panel_socket.h"

namespace ssdfb::display
{

constexpr int fullBrightness = 100;

/// The kernel leaves a display Unset until its first mode is set.
enum class Power { Unset, On, Off };

/// The shape of a picture whose rows are packed.
struct Layout {
    static constexpr int maxSide = 4096;

    ssd::Size size;
    ssd::PixelFormat format = ssd::PixelFormat::Rgb565;

    std::size_t bytes(int pixels) const { return std::size_t(pixels) * bytesPerPixel(format); }
    std::size_t bytes() const { return bytes(size.area()); }
    ssd::Rect whole() const { return {0, 0, size.width, size.height}; }
    bool contains(ssd::Rect rect) const;
    bool valid() const;
    bool operator==(const Layout &) const = default;
};

/// From ssdfb-display, after every change. The first on a connection brings the picture's memfd.
/// One with damage is answered with its serial, once the panel has taken the frame.
struct DisplayUpdate {
    static constexpr std::uint32_t currentVersion = 1;

    std::uint32_t version = currentVersion;
    std::uint32_t serial = 0;
    Layout layout;
    ssd::Rect damage;
    Power power = Power::Unset;
    int brightness = fullBrightness;
    int fbdev = -1; ///< the N of /dev/fbN, once it exists

    bool operator==(const DisplayUpdate &) const = default;
};

/// False if the peer has gone or has stopped reading.
bool sendUpdate(const ssd::UniqueFd &socket, const DisplayUpdate &update, int pictureFd = -1);
/// Empty if none is waiting. Throws if the peer has gone or makes no sense.
std::optional<DisplayUpdate> receiveUpdate(const ssd::UniqueFd &socket, ssd::UniqueFd &picture);

} // namespace ssdfb::display
