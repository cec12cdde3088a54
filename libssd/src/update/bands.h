#pragma once

#include <array>

#include "chip/ram.h"
#include "update/diff.h"

namespace ssd
{

/// Cuts the rows into bands, within each of which the changes are best sent as rectangles of the
/// band's height: single rows for a photograph, whole lines for text.
class BandCutter
{
public:
    BandCutter(Size size, const Costs &costs);

    /// Finds the cut with the least estimated cost, by dynamic programming from the bottom.
    void cut(const ChangeMasks &changes);
    /// Of the band that starts in this row, which has a change.
    int heightAt(int y) const { return heights_[y]; }

    /// The columns that have a change in any row of a band.
    std::span<const Mask> columns(const ChangeMasks &changes, int y, int height);
    /// Closes the gaps that are cheaper to resend than to skip, in a band of this height.
    const Dilation &bridge(int height) const { return prices_[height].bridge; }

private:
    static constexpr int tallest = 8;

    /// Of a band of one height.
    struct Prices {
        int column = 0;
        int rect = 0;
        Dilation bridge;
    };

    std::int64_t chooseHeight(const ChangeMasks &changes, int y);

    std::array<Prices, tallest + 1> prices_;
    int bandPrice_;
    std::vector<Mask> columns_;
    std::vector<int> heights_;
    std::vector<std::int64_t> costsFrom_; ///< each row to the bottom
};

} // namespace ssd
