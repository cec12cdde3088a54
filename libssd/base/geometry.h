#pragma once

#include <algorithm>

#include <ssd/settings.h>

namespace ssd
{

constexpr Rect wholeOf(Size size)
{
    return {0, 0, size.width, size.height};
}

constexpr Size sizeOf(Rect rect)
{
    return {rect.width, rect.height};
}

constexpr Rect overlap(Rect one, Rect other)
{
    const int x = std::max(one.x, other.x);
    const int y = std::max(one.y, other.y);
    return {x, y, std::min(one.right(), other.right()) - x,
            std::min(one.bottom(), other.bottom()) - y};
}

/// The smallest rectangle that holds both. An empty one counts for nothing.
constexpr Rect boundsOf(Rect one, Rect other)
{
    if (one.empty() || other.empty())
        return one.empty() ? other : one;
    const int x = std::min(one.x, other.x);
    const int y = std::min(one.y, other.y);
    return {x, y, std::max(one.right(), other.right()) - x,
            std::max(one.bottom(), other.bottom()) - y};
}

/// The size of the source: that of the glass, turned by `rotate`.
inline Size frameSizeOf(const PanelSettings &resolved)
{
    return resolved.rotate % 180 ? Size{*resolved.height, *resolved.width}
                                 : Size{*resolved.width, *resolved.height};
}

} // namespace ssd
