#include "image/picture_cache.h"

#include <algorithm>
#include <cstring>

#include "base/geometry.h"

namespace ssdfb
{

namespace
{

/// The height of a vc4 tile, so that each is read in one go.
constexpr int bandHeight = 32;
/// How closely the left and right edge of a change are found.
constexpr int edgeStep = 32;

} // namespace

PictureCache::PictureCache(ssd::Rect part, const PixelLayout &layout)
    : part_(part), buffer_({sizeOf(part), layout}), band_(layout.bytes(part.width) * bandHeight)
{
    changes_.reserve(part.height / bandHeight + 2);
}

std::span<const ssd::Rect> PictureCache::update(const Picture &picture)
{
    changes_.clear();
    for (int y = part_.y / bandHeight * bandHeight; y < part_.bottom(); y += bandHeight) {
        const ssd::Rect band = overlap(part_, {part_.x, y, part_.width, bandHeight});
        picture.copy(band, band_.data());
        if (const ssd::Rect change = storeBand(band.y - part_.y, band.height); !change.empty())
            changes_.push_back(change);
    }
    filled_ = true;
    return changes_;
}

ssd::Rect PictureCache::storeBand(int top, int height)
{
    const int width = part_.width;
    const std::size_t pixelBytes = buffer_.mode().layout.bytes();
    const std::size_t rowBytes = width * pixelBytes;
    const std::size_t stride = buffer_.stride();
    const std::byte *const fresh = band_.data();
    std::byte *const kept = buffer_.at(0, top);
    // Unless they are padded, all rows take one call.
    const bool packed = stride == rowBytes;
    if (filled_ && packed && std::memcmp(fresh, kept, height * rowBytes) == 0)
        return {};

    const auto same = [=, filled = filled_](int row, int from, int to) {
        const std::size_t offset = std::max(from, 0) * pixelBytes;
        return filled && std::memcmp(fresh + row * rowBytes + offset, kept + row * stride + offset,
                                     std::min(to, width) * pixelBytes - offset) == 0;
    };

    int first = 0;
    while (first < height && same(first, 0, width))
        ++first;
    if (first == height)
        return {};
    int end = height;
    while (same(end - 1, 0, width))
        --end;

    int left = width;
    int right = 0;
    for (int row = first; row < end && right - left < width; ++row) {
        if (same(row, 0, width))
            continue;
        int from = 0;
        while (from < left && same(row, from, from + edgeStep))
            from += edgeStep;
        int to = width;
        while (to > right && same(row, to - edgeStep, to))
            to -= edgeStep;
        left = std::min(left, from);
        right = std::max(right, to);
    }

    const int rowsAtOnce = packed ? end - first : 1;
    for (int row = first; row < end; row += rowsAtOnce)
        std::memcpy(kept + row * stride, fresh + row * rowBytes, rowsAtOnce * rowBytes);
    return {left, top + first, right - left, end - first};
}

} // namespace ssdfb
