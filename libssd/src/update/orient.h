// The one place where rotate and mirror are applied.
#pragma once

#include "base/canvas.h"
#include "update/vectors.h"

namespace ssd
{

/// Reverses the source's axes, and then exchanges them.
struct Orientation {
    bool reverseX = false;
    bool reverseY = false;
    bool transpose = false;

    /// `rotate` is counter-clockwise, and comes after `mirror`.
    static constexpr Orientation of(int rotate, bool mirror)
    {
        return {mirror != (rotate == 90 || rotate == 180), rotate >= 180, rotate % 180 != 0};
    }

    constexpr Size turn(Size size) const
    {
        return transpose ? Size{size.height, size.width} : size;
    }

    /// Where a part of a source of this size lands.
    constexpr Rect place(Rect part, Size source) const
    {
        if (reverseX)
            part.x = source.width - part.right();
        if (reverseY)
            part.y = source.height - part.bottom();
        return transpose ? Rect{part.y, part.x, part.height, part.width} : part;
    }

    bool operator==(const Orientation &) const = default;
};

/// Copies a part of the source to its place on the screen. `from` is the part's first pixel.
void orient(const Orientation &orientation, const std::byte *from, int stride, const Rect &part,
            Canvas &screen, Path path = bestPath);

} // namespace ssd
