#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "base/canvas.h"
#include "update/vectors.h"

namespace ssd
{

/// From `first` up to, and not including, `end`.
struct IndexRange {
    int first = 0;
    int end = 0;
};

/// One bit for each of 64 pixels, set where it differs. The leftmost is bit 0.
using Mask = std::uint64_t;
constexpr int maskPixels = 64;

constexpr int masksFor(int pixels)
{
    return (pixels + maskPixels - 1) / maskPixels;
}

/// Each byte of the result counts the bits of that byte. Also for a vector of masks.
template <typename Masks>
constexpr Masks countPixelsByByte(Masks masks)
{
    masks -= masks >> 1 & 0x5555555555555555;
    masks = (masks & 0x3333333333333333) + (masks >> 2 & 0x3333333333333333);
    return (masks + (masks >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

/// Inline, where std::popcount is a call on baseline x86-64 and on ARMv6. Compilers know the idiom.
constexpr int countPixels(Mask mask)
{
    return static_cast<int>(countPixelsByByte(mask) * 0x0101010101010101 >> 56);
}

/// Also marks so many pixels to the right of each, which closes the gaps that are no wider.
class Dilation
{
public:
    constexpr explicit Dilation(int pixels = 0) : pixels_(pixels)
    {
        for (int n = 0; n < std::ssize(shifts_); ++n)
            shifts_[n] = std::clamp(pixels - ((1 << n) - 1), 0, 1 << n);
    }

    constexpr int pixels() const { return pixels_; }

    constexpr Mask operator()(Mask mask) const
    {
        for (int n = 0; n < std::ssize(shifts_) && shifts_[n] > 0; ++n)
            mask |= mask << shifts_[n];
        return mask;
    }

private:
    int pixels_;
    std::array<int, 6> shifts_{};
};

/// Some of the masks of a row, with a bit for each. No chip is wider than 16 masks.
using MaskSet = std::uint32_t;

/// Compares two runs of pixels, fills masksFor(pixels) masks, and returns those that are not zero.
MaskSet diffRow(const std::byte *a, const std::byte *b, int pixels, int pixelBytes, Mask *masks,
                Path path = bestPath);

/// The masks that hold these columns, of which there is at least one.
constexpr MaskSet masksOf(IndexRange columns)
{
    return (MaskSet{1} << masksFor(columns.end)) - (MaskSet{1} << columns.first / maskPixels);
}

/// From the first mask of a set that is not empty to its last.
constexpr IndexRange extentOf(MaskSet masks)
{
    return {std::countr_zero(masks), 32 - std::countl_zero(masks)};
}

/// The masks of a whole picture.
class ChangeMasks
{
public:
    explicit ChangeMasks(Size size)
        : size_(size), stride_(masksFor(size.width)), masks_(stride_ * size.height),
          used_(size.height)
    {
    }

    Size size() const { return size_; }

    void clear() { std::ranges::fill(used_, 0); }
    /// Makes row `y` the difference between row `from` of `wanted` and row `y` of `ram`, which
    /// are known to be equal outside `where`.
    void compare(const Canvas &wanted, int from, const Canvas &ram, int y, MaskSet where);

    /// The masks of a row that are not zero.
    MaskSet used(int y) const { return used_[y]; }
    /// Empty if nothing differs.
    std::span<const Mask> row(int y) const
    {
        return std::span(masks_).subspan(y * stride_, used_[y] ? stride_ : 0);
    }

private:
    Size size_;
    int stride_;
    std::vector<Mask> masks_;
    std::vector<MaskSet> used_;
};

} // namespace ssd
