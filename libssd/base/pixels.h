#pragma once

#include <cstdint>

namespace ssd
{

/// The thresholds of ordered dithering, in sixteenths, by row and column.
inline constexpr std::uint32_t bayer[4][4] = {
    {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

/// To 0x00RRGGBB, for one 32-bit pixel or a vector of them. A channel's top bits are repeated below
/// it, so that white stays white.
template <typename Pixels>
Pixels fromRgb565(Pixels rgb)
{
    const Pixels redAndBlue = (rgb & 0xf800) << 8 | (rgb & 0x001f) << 3;
    const Pixels green = (rgb & 0x07e0) << 5;
    return redAndBlue | (redAndBlue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

} // namespace ssd
