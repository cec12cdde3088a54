#include "update/bands.h"

#include <functional>
#include <limits>

namespace ssd
{
namespace
{

/// What a band's rectangles come to.
struct Coverage {
    int columns = 0;
    int rects = 0;
};

/// Dilating joins what a bridge will join, and leaves a tail on each rectangle. The two counts
/// are made side by side, and kept by the byte until the end.
Coverage coverageOf(std::span<const Mask> columns, MaskSet used, const Dilation &bridge)
{
    using Pair = Vector<Mask>;
    Pair counts{};
    Mask carry = 0;
    for (; used; used &= used - 1) {
        const int n = std::countr_zero(used);
        const Mask dilated = bridge(columns[n]);
        counts += countPixelsByByte(Pair{dilated, dilated & ~(dilated << 1 | carry)});
        carry = dilated >> (maskPixels - 1) & used >> (n + 1);
    }
    counts = (counts & 0x00ff00ff00ff00ff) + (counts >> 8 & 0x00ff00ff00ff00ff);
    const auto sum = [](Mask shorts) {
        return static_cast<int>(shorts * 0x0001000100010001 >> 48);
    };
    const int rects = sum(counts[1]);
    return {sum(counts[0]) - rects * bridge.pixels(), rects};
}

} // namespace

BandCutter::BandCutter(Size size, const Costs &costs)
    : bandPrice_(costs.move - costs.moveInRow), columns_(masksFor(size.width)),
      heights_(size.height), costsFrom_(size.height + 1)
{
    for (int height = 1; height <= tallest; ++height) {
        const int column = height * costs.pixel;
        // A move is discounted, since some pieces will join the band above and need none.
        const int rect =
            costs.moveInRow * 5 / 6 + (height > 1 ? costs.window : 0) + (height - 1) * costs.row;
        prices_[height] = {column, rect, Dilation(rect / column)};
    }
}

void BandCutter::cut(const ChangeMasks &changes)
{
    std::int64_t cost = 0;
    for (int y = changes.size().height - 1; y >= 0; --y) {
        if (changes.used(y))
            cost = chooseHeight(changes, y);
        costsFrom_[y] = cost;
    }
}

/// Returns the cost from this row to the bottom.
std::int64_t BandCutter::chooseHeight(const ChangeMasks &changes, int y)
{
    std::array<Mask, std::numeric_limits<MaskSet>::digits> columns;
    MaskSet used = 0;
    Coverage coverage;
    int bridged = 0;
    std::int64_t best = std::numeric_limits<std::int64_t>::max();

    const int most = std::min(tallest, changes.size().height - y);
    for (int height = 1; height <= most; ++height) {
        const MaskSet inRow = changes.used(y + height - 1);
        if (!inRow)
            continue;
        const std::span<const Mask> row = changes.row(y + height - 1);
        Mask added = 0;
        for (MaskSet rest = inRow; rest; rest &= rest - 1) {
            const int n = std::countr_zero(rest);
            const Mask before = used >> n & 1 ? columns[n] : 0;
            added |= row[n] & ~before;
            columns[n] = row[n] | before;
        }
        used |= inRow;

        const Prices &prices = prices_[height];
        if (added || bridged != prices.bridge.pixels())
            coverage = coverageOf(columns, used, prices.bridge);
        bridged = prices.bridge.pixels();

        const int own =
            coverage.columns * prices.column + coverage.rects * prices.rect + bandPrice_;
        if (const std::int64_t cost = own + costsFrom_[y + height]; cost < best) {
            best = cost;
            heights_[y] = height;
        } else if (cost - best > own / 8) {
            break; // a taller band is most unlikely to make that up
        }
    }
    return best;
}

std::span<const Mask> BandCutter::columns(const ChangeMasks &changes, int y, int height)
{
    if (height == 1)
        return changes.row(y);
    std::ranges::fill(columns_, 0);
    for (int row = y; row < y + height; ++row)
        std::ranges::transform(changes.row(row), columns_, columns_.begin(), std::bit_or());
    return columns_;
}

} // namespace ssd
