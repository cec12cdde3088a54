#include "update/orient.h"

#include <algorithm>
#include <array>

namespace ssd
{
namespace
{

/// A picture whose rows and columns may run in any direction through memory.
template <typename Byte>
struct StridedView {
    Byte *origin;
    std::ptrdiff_t across;
    std::ptrdiff_t down;

    Byte *at(int x, int y) const { return origin + x * across + y * down; }
};

using From = StridedView<const std::byte>;
using To = StridedView<std::byte>;

template <typename Pixel>
void copyEach(From from, To to, const Rect &part)
{
    for (int y = part.y; y < part.bottom(); ++y)
        for (int x = part.x; x < part.right(); ++x)
            store(to.at(x, y), load<Pixel>(from.at(x, y)));
}

template <int half, typename Row>
Row interleave(Row a, Row b)
{
    if constexpr (sizeof a[0] == 2)
        return __builtin_shufflevector(a, b, 4 * half, 4 * half + 8, 4 * half + 1, 4 * half + 9,
                                       4 * half + 2, 4 * half + 10, 4 * half + 3, 4 * half + 11);
    else
        return __builtin_shufflevector(a, b, 2 * half, 2 * half + 4, 2 * half + 1, 2 * half + 5);
}

/// Interleaving the upper rows with the lower ones, log2(side) times over, transposes a square.
template <typename Pixel, int side>
void transposeSquare(From from, To to, int x, int y)
{
    std::array<Vector<Pixel>, side> rows;
#pragma GCC unroll 8
    for (int n = 0; n < side; ++n)
        rows[n] = load<Vector<Pixel>>(from.at(x, y + n));
#pragma GCC unroll 3
    for (int done = 1; done < side; done *= 2) {
        const auto before = rows;
#pragma GCC unroll 4
        for (int n = 0; n < side / 2; ++n) {
            rows[2 * n] = interleave<0>(before[n], before[n + side / 2]);
            rows[2 * n + 1] = interleave<1>(before[n], before[n + side / 2]);
        }
    }
#pragma GCC unroll 8
    for (int n = 0; n < side; ++n)
        store(to.at(x + n, y), rows[n]);
}

template <typename Pixel>
void copyTransposed(From from, To to, Size size, Path path)
{
    constexpr int side = sizeof(Vector<Pixel>) / sizeof(Pixel);
    const Size squares =
        path == Path::Vector ? Size{size.width / side * side, size.height / side * side} : Size{};
    for (int y = 0; y < squares.height; y += side)
        for (int x = 0; x < squares.width; x += side)
            transposeSquare<Pixel, side>(from, to, x, y);
    copyEach<Pixel>(from, to, {squares.width, 0, size.width - squares.width, squares.height});
    copyEach<Pixel>(from, to, {0, squares.height, size.width, size.height - squares.height});
}

template <typename Pixel>
void orientAs(const Orientation &orientation, From from, const Rect &part, Canvas &screen,
              Path path)
{
    const Rect place = orientation.place(part, orientation.turn(screen.size()));
    if (orientation.reverseY)
        from = {from.at(0, part.height - 1), from.across, -from.down};

    if (orientation.transpose) {
        To to{screen.at(place.x, place.y), screen.stride(), sizeof(Pixel)};
        if (orientation.reverseX)
            to = {to.at(part.width - 1, 0), -to.across, to.down};
        copyTransposed<Pixel>(from, to, {part.width, part.height}, path);
        return;
    }

    for (int y = 0; y < part.height; ++y) {
        const auto *first = reinterpret_cast<const Pixel *>(from.at(0, y));
        Pixel *to = &screen.row<Pixel>(place.y + y)[place.x];
        if (orientation.reverseX)
            std::reverse_copy(first, first + part.width, to);
        else
            std::copy_n(first, part.width, to);
    }
}

} // namespace

void orient(const Orientation &orientation, const std::byte *from, int stride, const Rect &part,
            Canvas &screen, Path path)
{
    const From grid{from, screen.pixelBytes(), stride};
    if (screen.pixelBytes() == 2)
        orientAs<std::uint16_t>(orientation, grid, part, screen, path);
    else
        orientAs<std::uint32_t>(orientation, grid, part, screen, path);
}

} // namespace ssd
