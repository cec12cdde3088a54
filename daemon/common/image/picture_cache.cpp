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
    const PixelLayout &layout = buffer_.mode().layout;
    const int width = part_.width;
    int left = filled_ ? width : 0;
    int right = filled_ ? 0 : width;
    ssd::Rect change;

    for (int row = 0; row < height; ++row) {
        const std::byte *fresh = &band_[row * layout.bytes(width)];
        std::byte *kept = buffer_.at(0, top + row);
        const auto same = [&](int from, int to) {
            const std::size_t offset = layout.bytes(std::max(from, 0));
            const std::size_t end = layout.bytes(std::min(to, width));
            return std::memcmp(fresh + offset, kept + offset, end - offset) == 0;
        };
        if (filled_ && same(0, width))
            continue;

        int first = 0;
        while (first < left && same(first, first + edgeStep))
            first += edgeStep;
        int last = width;
        while (last > right && same(last - edgeStep, last))
            last -= edgeStep;
        left = std::min(left, first);
        right = std::max(right, last);

        std::memcpy(kept, fresh, layout.bytes(width));
        change = boundsOf(change, {left, top + row, right - left, 1});
    }
    return change;
}

} // namespace ssdfb
