#include "update/bands.h"

#include <limits>

namespace ssd
{

BandCutter::BandCutter(Size size, const Costs &costs)
    : costs_(costs), columns_(masksFor(size.width)), heights_(size.height),
      costsFrom_(size.height + 1)
{
    for (int height = 1; height <= tallest; ++height)
        bridges_[height] = overhead(height) / (height * costs.pixel);
}

/// A move is discounted, since some pieces will join the band above and need none.
int BandCutter::overhead(int height) const
{
    return costs_.moveInRow * 5 / 6 + (height > 1 ? costs_.window : 0) + (height - 1) * costs_.row;
}

void BandCutter::cut(const Changes &changes)
{
    const int rows = changes.size().height;
    for (int y = rows - 1; y >= 0; --y) {
        heights_[y] = 1;
        costsFrom_[y] = costsFrom_[y + 1];
        if (changes.row(y).empty())
            continue;

        std::ranges::fill(columns_, 0);
        costsFrom_[y] = std::numeric_limits<std::int64_t>::max();
        for (int height = 1; height <= std::min(tallest, rows - y); ++height) {
            if (changes.row(y + height - 1).empty())
                continue;
            add(changes.row(y + height - 1));
            const int own = estimate(height);
            const std::int64_t cost = own + costsFrom_[y + height];
            if (cost < costsFrom_[y]) {
                costsFrom_[y] = cost;
                heights_[y] = height;
            } else if (cost - costsFrom_[y] > own / 8) {
                break; // a taller band is most unlikely to make that up
            }
        }
    }
}

std::span<const Mask> BandCutter::columns(const Changes &changes, int y, int height)
{
    if (height == 1)
        return changes.row(y);
    std::ranges::fill(columns_, 0);
    for (int row = y; row < y + height; ++row)
        add(changes.row(row));
    return columns_;
}

void BandCutter::add(std::span<const Mask> row)
{
    for (std::size_t n = 0; n < row.size(); ++n)
        columns_[n] |= row[n];
}

/// Dilating joins what a bridge will join, and leaves a tail on each rectangle.
int BandCutter::estimate(int height) const
{
    const int tail = bridge(height);
    int covered = 0;
    int rects = 0;
    Mask carry = 0;
    for (const Mask columns : columns_) {
        if (columns) {
            const Mask dilated = dilate(columns, tail);
            covered += countPixels(dilated);
            rects += countPixels(dilated & ~(dilated << 1 | carry));
            carry = dilated >> (maskPixels - 1);
        } else {
            carry = 0;
        }
    }
    return (covered - rects * tail) * height * costs_.pixel + rects * overhead(height) +
           costs_.move - costs_.moveInRow;
}

} // namespace ssd
