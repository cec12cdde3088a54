#include "update/diff.h"

#include <algorithm>

namespace ssd
{
namespace
{

using Shorts = Vector<std::uint16_t>;
using Longs = Vector<std::uint64_t>;

/// Not inline, or each call of the vector path would pay for the registers that this one needs.
template <typename Pixel>
[[gnu::noinline]] Mask diffPlain(const std::byte *a, const std::byte *b, int pixels)
{
    Mask mask = 0;
    if (std::memcmp(a, b, pixels * sizeof(Pixel)) == 0)
        return mask;
    const auto differs = [&](int x) {
        return load<Pixel>(a + x * sizeof(Pixel)) != load<Pixel>(b + x * sizeof(Pixel));
    };
    // Sixteen at a time, since a Mask takes two registers on the CPUs that need this path.
    const int whole = pixels / 16 * 16;
    for (int x = 0; x < whole; x += 16) {
        unsigned bits = 0;
#pragma GCC unroll 16
        for (int n = 0; n < 16; ++n)
            bits |= differs(x + n) ? 1U << n : 0;
        mask |= Mask{bits} << x;
    }
    for (int x = whole; x < pixels; ++x)
        mask |= Mask{differs(x)} << x;
    return mask;
}

/// All ones in the lane of each of eight pixels that is equal.
template <typename Pixel>
Shorts equalEight(const std::byte *a, const std::byte *b, int x)
{
    const auto equal = [&](int at) {
        return Shorts(load<Vector<Pixel>>(a + at * sizeof(Pixel)) ==
                      load<Vector<Pixel>>(b + at * sizeof(Pixel)));
    };
    if constexpr (sizeof(Pixel) == 2)
        return equal(x);
    else
        return __builtin_shufflevector(equal(x), equal(x + 4), 0, 2, 4, 6, 8, 10, 12, 14);
}

/// Folds the lanes of `a` into half as many, in the even lanes, and those of `b` into the odd.
template <typename Lanes>
Lanes foldTogether(Lanes a, Lanes b)
{
    if constexpr (sizeof a[0] == 2)
        return __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11) |
               __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
    else
        return __builtin_shufflevector(a, b, 0, 4, 1, 5) |
               __builtin_shufflevector(a, b, 2, 6, 3, 7);
}

/// Compares 16 pixels `count` times, and gives each its bit by weighting its lane.
template <typename Pixel, int count>
Mask diffVector(const std::byte *a, const std::byte *b)
{
    constexpr Shorts weights{1, 2, 4, 8, 16, 32, 64, 128};
    Shorts bits[4] = {};
#pragma GCC unroll 4
    for (int n = 0; n < count; ++n)
        bits[n] = (~equalEight<Pixel>(a, b, 16 * n) & weights) |
                  (~equalEight<Pixel>(a, b, 16 * n + 8) & weights << 8);

    using Ints = Vector<std::uint32_t>;
    const auto halves = Longs(
        foldTogether(Ints(foldTogether(bits[0], bits[1])), Ints(foldTogether(bits[2], bits[3]))));
    return halves[0] | halves[1];
}

/// Of fewer pixels than a mask holds.
template <typename Pixel, Path path>
Mask diffRest(const std::byte *a, const std::byte *b, int pixels)
{
    const int x = path == Path::Vector ? pixels / 16 * 16 : 0;
    const Mask mask = x == 48   ? diffVector<Pixel, 3>(a, b)
                      : x == 32 ? diffVector<Pixel, 2>(a, b)
                      : x == 16 ? diffVector<Pixel, 1>(a, b)
                                : 0;
    if (x == pixels)
        return mask;
    return mask | diffPlain<Pixel>(a + x * sizeof(Pixel), b + x * sizeof(Pixel), pixels - x) << x;
}

template <typename Pixel, Path path>
MaskSet diffRowAs(const std::byte *a, const std::byte *b, int pixels, Mask *masks)
{
    constexpr int step = maskPixels * sizeof(Pixel);
    MaskSet used = 0;
    MaskSet bit = 1;
    for (; pixels >= maskPixels; pixels -= maskPixels, a += step, b += step, bit <<= 1) {
        *masks =
            path == Path::Vector ? diffVector<Pixel, 4>(a, b) : diffPlain<Pixel>(a, b, maskPixels);
        used |= *masks++ ? bit : 0;
    }
    if (pixels > 0 && (*masks = diffRest<Pixel, path>(a, b, pixels)))
        used |= bit;
    return used;
}

} // namespace

MaskSet diffRow(const std::byte *a, const std::byte *b, int pixels, int pixelBytes, Mask *masks,
                Path path)
{
    if (path == Path::Vector)
        return pixelBytes == 2 ? diffRowAs<std::uint16_t, Path::Vector>(a, b, pixels, masks)
                               : diffRowAs<std::uint32_t, Path::Vector>(a, b, pixels, masks);
    return pixelBytes == 2 ? diffRowAs<std::uint16_t, Path::Plain>(a, b, pixels, masks)
                           : diffRowAs<std::uint32_t, Path::Plain>(a, b, pixels, masks);
}

void ChangeMasks::compare(const Canvas &wanted, int from, const Canvas &ram, int y, MaskSet where)
{
    const auto [first, end] = extentOf(where);
    const int x = first * maskPixels;
    const int pixels = std::min(end * maskPixels, size_.width) - x;
    const std::byte *a = wanted.at(x, from);
    const std::byte *b = ram.at(x, y);
    used_[y] = 0;
    if (std::memcmp(a, b, pixels * ram.pixelBytes()) == 0)
        return;

    Mask *masks = &masks_[y * stride_];
    if (end - first < stride_)
        std::fill_n(masks, stride_, 0);
    used_[y] = diffRow(a, b, pixels, ram.pixelBytes(), masks + first) << first;
}

} // namespace ssd
