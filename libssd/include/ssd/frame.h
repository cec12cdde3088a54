/// @file
/// Pictures in memory.
#pragma once

#include <cstddef>
#include <span>

#include <ssd/types.h>

namespace ssd
{

/// The layout of one pixel. Words are little-endian, as in DRM.
enum class PixelFormat {
    Rgb565,   ///< 16 bits: red in the top 5, then 6 of green and 5 of blue.
    Xrgb8888, ///< 32 bits: 0xXXRRGGBB. The top byte is not shown.
};

/// The size of one pixel: 2 or 4 bytes.
constexpr int bytesPerPixel(PixelFormat format)
{
    return format == PixelFormat::Rgb565 ? 2 : 4;
}

/// A view of a picture in the caller's memory. libssd does not use it after the call returns.
struct Frame {
    /// The rows, top first. The last row needs no padding.
    std::span<const std::byte> bytes;
    Size size;                                ///< In pixels.
    PixelFormat format = PixelFormat::Rgb565; ///< May differ from one frame to the next.
    /// Bytes from the start of one row to the next: at least one row, or 0 for no padding.
    std::size_t stride = 0;
};

} // namespace ssd
