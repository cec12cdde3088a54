#pragma once

#include <span>
#include <vector>

#include "image/pixel_buffer.h"

namespace ssdfb
{

/// Our copy of a part of a picture. The picture is read once and in order, a band of rows at a
/// time, so that all further work is done in the cache.
class PictureCache final
{
public:
    PictureCache(ssd::Rect part, const PixelLayout &layout);

    /// Returns where the buffer changed, at most one rectangle a band; all of it at first.
    std::span<const ssd::Rect> update(const Picture &picture);

    PixelBuffer &buffer() { return buffer_; }

private:
    /// Moves `band_` into these rows of the buffer, and returns what changed.
    ssd::Rect storeBand(int top, int height);

    ssd::Rect part_;
    PixelBuffer buffer_;
    std::vector<std::byte> band_;
    std::vector<ssd::Rect> changes_;
    bool filled_ = false;
};

} // namespace ssdfb
