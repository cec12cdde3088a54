#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/canvas.h"
#include "update/vectors.h"

namespace ssd
{

/// One bit for each of 64 pixels, set where it differs. The leftmost is bit 0.
using Mask = std::uint64_t;
constexpr int maskPixels = 64;

constexpr int masksFor(int pixels)
{
    return (pixels + maskPixels - 1) / maskPixels;
}

/// Inline, where std::popcount is a call on baseline x86-64 and on ARMv6. Compilers know the idiom.
constexpr int countPixels(Mask mask)
{
    mask -= mask >> 1 & 0x5555555555555555;
    mask = (mask & 0x3333333333333333) + (mask >> 2 & 0x3333333333333333);
    mask = (mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return static_cast<int>(mask * 0x0101010101010101 >> 56);
}

/// Also marks so many pixels to the right of each, which closes the gaps that are no wider.
constexpr Mask dilate(Mask mask, int pixels)
{
    pixels = std::min(pixels, maskPixels - 1);
    for (int step = 1; pixels > 0; pixels -= step, step *= 2)
        mask |= mask << std::min(step, pixels);
    return mask;
}

/// Compares two runs of pixels, and fills masksFor(pixels) masks.
void diffRow(const std::byte *a, const std::byte *b, int pixels, int pixelBytes, Mask *masks,
             Path path = bestPath);

/// The masks of a whole picture.
class Changes
{
public:
    explicit Changes(Size size)
        : size_(size), stride_(masksFor(size.width)), masks_(stride_ * size.height),
          marked_(size.height)
    {
    }

    Size size() const { return size_; }

    /// Makes row `y` the difference between row `from` of `wanted` and row `y` of `ram`.
    void compare(const Canvas &wanted, int from, const Canvas &ram, int y);
    void clear(int y) { marked_[y] = 0; }

    /// Empty if nothing differs.
    std::span<const Mask> row(int y) const
    {
        return std::span(masks_).subspan(y * stride_, marked_[y] ? stride_ : 0);
    }

private:
    Size size_;
    int stride_;
    std::vector<Mask> masks_;
    std::vector<char> marked_;
};

} // namespace ssd
