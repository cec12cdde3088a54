#pragma once

#include "update/bands.h"

namespace ssd
{

/// Writes that cover some changes.
struct Plan {
    std::vector<Patch> rects;
    Scroll scroll;
    std::int64_t cost = 0;
};

/// Covers changes with rectangles, a band at a time. A gap is bridged, and a piece joins a
/// rectangle of the band above, wherever resending pixels is cheaper than moving.
class Planner
{
public:
    Planner(Size size, const Costs &costs);

    /// A plan with room for the most rectangles that there can be, so that it never allocates.
    Plan emptyPlan() const;

    /// Never dearer than coverAll(). `plan` must have come from emptyPlan().
    void cover(const ChangeMasks &changes, Plan &plan);
    void coverAll(Plan &plan) const;
    /// Covers the changes in every other row from `firstRow`, and touches no row between them.
    void coverField(const ChangeMasks &changes, int firstRow, Plan &plan);

private:
    std::span<const IndexRange> findPieces(const ChangeMasks &changes, int y, int height);
    void placePieces(const ChangeMasks &changes, int y, int height, std::vector<Patch> &rects);
    std::int64_t costOf(std::span<const Patch> rects) const;

    Size size_;
    Costs costs_;
    BandCutter bands_;
    std::vector<IndexRange> pieces_;
    std::vector<Patch *> above_; ///< the rectangles that reach the last band, from the left
    std::vector<Patch *> here_;
};

} // namespace ssd
