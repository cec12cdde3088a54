#include "update/plan.h"

#include <bit>

namespace ssd
{
namespace
{

/// Whether so few pixels are unchanged that no plan could save even one per cent.
bool nearlyAllChanged(const ChangeMasks &changes)
{
    int unchanged = 0;
    for (int y = 0; y < changes.size().height; ++y) {
        unchanged += changes.size().width;
        for (const Mask mask : changes.row(y))
            unchanged -= countPixels(mask);
        if (unchanged > changes.size().area() / 128)
            return false;
    }
    return true;
}

/// The first column from `left` on that has changed, or at least `right`.
inline int firstChange(std::span<const Mask> row, int left, int right)
{
    for (unsigned x = left; x < unsigned(right); x = (x | (maskPixels - 1)) + 1)
        if (const Mask changed = row[x / maskPixels] >> x % maskPixels)
            return static_cast<int>(x) + std::countr_zero(changed);
    return right;
}

/// The column after the last one before `right` that has changed, or at most `left`.
inline int endOfChanges(std::span<const Mask> row, int left, int right)
{
    for (int end = right; end > left && !row.empty(); end = (end - 1) & -maskPixels) {
        const unsigned x = end - 1;
        if (const Mask changed = row[x / maskPixels] << (maskPixels - 1 - x % maskPixels))
            return end - std::countl_zero(changed);
    }
    return left;
}

/// Leaves out what has not changed at the end of a piece, and at its start if the chip can.
inline void trim(Patch &piece, const ChangeMasks &changes, const Costs &costs)
{
    const int right = piece.right();
    while ((piece.lastRight = endOfChanges(changes.row(piece.bottom() - 1), piece.x, right)) <=
           piece.x)
        --piece.height;
    if (costs.startsAnywhere)
        piece.firstLeft = std::min(firstChange(changes.row(piece.y), piece.x, right), right - 1);
}

inline int shapeCost(const Patch &patch, const Costs &costs)
{
    return patch.pixels() * costs.pixel + (patch.height > 1) * costs.window +
           (patch.height - 1) * costs.row;
}

/// Extends `upper` over a piece, unless that costs more than the move that it saves.
inline bool join(Patch &upper, const Patch &piece, int move, const Costs &costs)
{
    const int x = std::min(upper.x, piece.x);
    const int width = std::max(upper.right(), piece.right()) - x;
    const int firstLeft = costs.startsAnywhere ? upper.firstLeft : x;

    // The commonest case in a photograph, in less arithmetic: one row right under the other.
    if (piece.height == 1 && piece.y == upper.bottom()) {
        const int resent = (width - upper.width) * upper.height + (piece.x - x) +
                           (upper.right() - upper.lastRight) - (firstLeft - x) +
                           (upper.firstLeft - upper.x);
        if (resent * costs.pixel + costs.row + (upper.height == 1 ? costs.window : 0) > move)
            return false;
        upper = {{x, upper.y, width, upper.height + 1}, firstLeft, piece.right()};
        return true;
    }

    const int bottom = std::max(upper.bottom(), piece.bottom());
    const Patch both{{x, upper.y, width, bottom - upper.y},
                     firstLeft,
                     std::max(upper.bottom() == bottom ? upper.lastRight : x,
                              piece.bottom() == bottom ? piece.lastRight : x)};
    if (shapeCost(both, costs) > shapeCost(upper, costs) + move + shapeCost(piece, costs))
        return false;
    upper = both;
    return true;
}

} // namespace

Planner::Planner(Size size, const Costs &costs)
    : size_(size), costs_(costs), bands_(size, costs), pieces_(size.width / 2 + 2)
{
    above_.reserve(size.width);
    here_.reserve(size.width);
}

Plan Planner::emptyPlan() const
{
    // A taller band has narrower bridges, but at most one piece for two columns of its two rows.
    const int inARow = size_.width / std::min(bands_.bridge(1).pixels() + 2, 4) + 1;
    Plan plan{.scroll = {0, size_.height, 0}};
    plan.rects.reserve(inARow * size_.height);
    return plan;
}

void Planner::cover(const ChangeMasks &changes, Plan &plan)
{
    if (nearlyAllChanged(changes))
        return coverAll(plan);

    plan.rects.clear();
    above_.clear();
    bands_.cut(changes);
    for (int y = 0; y < size_.height; ++y) {
        if (changes.used(y)) {
            placePieces(changes, y, bands_.heightAt(y), plan.rects);
            y += bands_.heightAt(y) - 1;
        }
    }
    plan.cost = costOf(plan.rects);
    if (plan.cost >= std::int64_t{size_.area()} * costs_.pixel)
        coverAll(plan);
}

void Planner::coverAll(Plan &plan) const
{
    plan.rects.assign(1, {{0, 0, size_.width, size_.height}});
    plan.cost = costOf(plan.rects);
}

void Planner::coverField(const ChangeMasks &changes, int firstRow, Plan &plan)
{
    plan.rects.clear();
    for (int y = firstRow; y < size_.height; y += 2) {
        for (const auto [left, right] : findPieces(changes, y, 1))
            plan.rects.push_back({{left, y, right - left, 1}});
    }
    plan.cost = costOf(plan.rects);
}

/// The columns of a band that are left when its narrow gaps are bridged.
std::span<const IndexRange> Planner::findPieces(const ChangeMasks &changes, int y, int height)
{
    const std::span<const Mask> columns = bands_.columns(changes, y, height);
    const Dilation bridge = bands_.bridge(height);
    IndexRange *const begin = pieces_.data();
    IndexRange *piece = begin;
    for (int n = 0; n < std::ssize(columns); ++n) {
        if (!columns[n])
            continue;
        const int x = n * maskPixels;
        const Mask runs = bridge(columns[n]);
        Mask starts = runs & ~(runs << 1);
        Mask ends = runs & ~(runs >> 1);
        int left = x + std::countr_zero(starts);
        if (piece != begin && left - piece[-1].end <= bridge.pixels())
            left = (--piece)->first;
        while (starts &= starts - 1) {
            *piece++ = {left, x + std::countr_zero(ends) + 1 - bridge.pixels()};
            left = x + std::countr_zero(starts);
            ends &= ends - 1;
        }
        // The last run's tail may be cut off.
        *piece++ = {left, x + maskPixels - std::countl_zero(columns[n])};
    }
    return {begin, piece};
}

/// The pieces of a band all start in its first row, which spares the chip a register.
void Planner::placePieces(const ChangeMasks &changes, int y, int height, std::vector<Patch> &rects)
{
    const Costs costs = costs_;
    const std::span<const IndexRange> pieces = findPieces(changes, y, height);
    // Alone in its row, a piece that joins another saves the move to this row as well.
    int move = pieces.size() == 1 ? costs.move : costs.moveInRow;
    here_.clear();
    auto nearest = above_.begin();
    const auto end = above_.end();
    for (const auto [left, right] : pieces) {
        Patch piece{{left, y, right - left, height}};
        if (height > 1)
            trim(piece, changes, costs);

        if (nearest != end) {
            while (nearest + 1 != end && nearest[1]->x + nearest[0]->right() <= left + right)
                ++nearest;
            if (join(**nearest, piece, move, costs)) {
                if (here_.empty() || here_.back() != *nearest)
                    here_.push_back(*nearest);
                continue;
            }
        }
        here_.push_back(&rects.emplace_back(piece));
        move = costs.moveInRow;
    }
    std::swap(above_, here_);
}

std::int64_t Planner::costOf(std::span<const Patch> rects) const
{
    std::int64_t cost = 0;
    int lastRow = -1;
    for (const Patch &rect : rects) {
        // By arithmetic, since no CPU could predict these branches.
        cost += costs_.moveInRow + (rect.y != lastRow) * (costs_.move - costs_.moveInRow) +
                shapeCost(rect, costs_);
        lastRow = rect.y;
    }
    return cost;
}

} // namespace ssd
