// Pictures that others draw, and the ways in which they are stored.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/system.h"
#include "image/pixel_layout.h"

namespace ssdfb
{

struct Mode {
    ssd::Size size;
    PixelLayout layout;

    bool operator==(const Mode &) const = default;
};

/// Throws ssd::Error unless a picture of this mode can be shown.
void checkMode(const Mode &mode);

/// Pixels that may change at any time, and may be slow to read.
class Picture
{
public:
    virtual ~Picture() = default;

    /// Copies a part, in packed rows.
    virtual void copy(ssd::Rect part, std::byte *to) const = 0;
};

/// Rows that follow each other in a file or in memory.
struct Raster {
    PixelLayout layout;
    std::uint64_t start = 0; ///< the offset of the first pixel
    std::uint64_t stride = 0;

    std::uint64_t offsetOf(int x, int y) const { return start + y * stride + layout.bytes(x); }
    /// The offset just past the last pixel of a picture.
    std::uint64_t end(ssd::Size size) const { return offsetOf(size.width, size.height - 1); }
};

/// Read by pread(2), which unlike a mapping raises no SIGBUS when the file shrinks.
class FilePicture final : public Picture
{
public:
    FilePicture(const ssd::UniqueFd &file, const Raster &raster) : file_(file), raster_(raster) {}

    void copy(ssd::Rect part, std::byte *to) const override;

private:
    const ssd::UniqueFd &file_;
    Raster raster_;
};

} // namespace ssdfb
