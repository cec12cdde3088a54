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

    /// Never dearer than coverAll().
    void cover(const Changes &changes, Plan &plan);
    void coverAll(Plan &plan) const;
    /// Covers the changes in every other row from `firstRow`, and touches no row between them.
    void coverField(const Changes &changes, int firstRow, Plan &plan);

private:
    void findPieces(const Changes &changes, int y, int height);
    void trim(Patch &piece, const Changes &changes) const;
    Patch joined(const Patch &upper, const Patch &lower) const;
    void placePieces(std::vector<Patch> &rects);
    int shapeCost(const Patch &rect) const;
    std::int64_t costOf(std::span<const Patch> rects) const;

    Size size_;
    Costs costs_;
    BandCutter bands_;
    std::vector<Patch> pieces_;
    std::vector<int> above_; ///< the rectangles that reach the last band, from the left
    std::vector<int> here_;
};

} // namespace ssd
