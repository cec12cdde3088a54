#include "update/plan.h"

#include <bit>

namespace ssd
{
namespace
{

/// From the first to the last change among some columns of a row. Empty if there is none.
std::pair<int, int> extent(std::span<const Mask> row, int left, int right)
{
    std::pair<int, int> found{right, left};
    for (int n = left / maskPixels; n < masksFor(right) && !row.empty(); ++n) {
        const int x = n * maskPixels;
        const Mask changed = row[n] & ~Mask{0} << std::max(left - x, 0) &
                             ~Mask{0} >> std::max(x + maskPixels - right, 0);
        if (changed)
            found = {std::min(found.first, x + std::countr_zero(changed)),
                     x + maskPixels - std::countl_zero(changed)};
    }
    return found;
}

} // namespace

Planner::Planner(Size size, const Costs &costs) : size_(size), costs_(costs), bands_(size, costs)
{
    pieces_.reserve(size.width);
    above_.reserve(size.width);
    here_.reserve(size.width);
}

Plan Planner::emptyPlan() const
{
    // A taller band has narrower bridges, but at most one piece for two columns of its two rows.
    const int inARow = size_.width / std::min(bands_.bridge(1) + 2, 4) + 1;
    Plan plan{.scroll = {0, size_.height, 0}};
    plan.rects.reserve(inARow * size_.height);
    return plan;
}

void Planner::cover(const Changes &changes, Plan &plan)
{
    plan.rects.clear();
    above_.clear();
    bands_.cut(changes);
    for (int y = 0; y < size_.height; y += bands_.heightAt(y)) {
        if (changes.row(y).empty())
            continue;
        findPieces(changes, y, bands_.heightAt(y));
        placePieces(plan.rects);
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

void Planner::coverField(const Changes &changes, int firstRow, Plan &plan)
{
    plan.rects.clear();
    for (int y = firstRow; y < size_.height; y += 2) {
        findPieces(changes, y, 1);
        plan.rects.insert(plan.rects.end(), pieces_.begin(), pieces_.end());
    }
    plan.cost = costOf(plan.rects);
}

/// The pieces of a band all start in its first row, which spares the chip a register.
void Planner::findPieces(const Changes &changes, int y, int height)
{
    const std::span<const Mask> columns = bands_.columns(changes, y, height);
    const int bridge = bands_.bridge(height);
    pieces_.clear();
    for (int n = 0; n < std::ssize(columns); ++n) {
        for (Mask runs = columns[n] ? dilate(columns[n], bridge) : 0; runs;) {
            const Mask others = runs & (runs + (runs & -runs));
            const Mask changed = columns[n] & (runs ^ others);
            const int left = n * maskPixels + std::countr_zero(changed);
            const int right = (n + 1) * maskPixels - std::countl_zero(changed);
            if (!pieces_.empty() && left - pieces_.back().right() <= bridge)
                pieces_.back().width = right - pieces_.back().x;
            else
                pieces_.push_back({{left, y, right - left, height}});
            runs = others;
        }
    }

    for (Patch &piece : pieces_) {
        piece.lastRight = piece.right();
        if (height > 1)
            trim(piece, changes);
    }
}

void Planner::trim(Patch &piece, const Changes &changes) const
{
    const auto extentOf = [&](int y) { return extent(changes.row(y), piece.x, piece.right()); };
    while ((piece.lastRight = extentOf(piece.bottom() - 1).second) == piece.x)
        --piece.height;
    if (costs_.startsAnywhere)
        piece.firstLeft = std::min(extentOf(piece.y).first, piece.right() - 1);
}

inline Patch Planner::joined(const Patch &upper, const Patch &lower) const
{
    const int x = std::min(upper.x, lower.x);
    const int bottom = std::max(upper.bottom(), lower.bottom());
    return {{x, upper.y, std::max(upper.right(), lower.right()) - x, bottom - upper.y},
            costs_.startsAnywhere ? upper.firstLeft : x,
            std::max(upper.bottom() == bottom ? upper.lastRight : x,
                     lower.bottom() == bottom ? lower.lastRight : x)};
}

inline int Planner::shapeCost(const Patch &patch) const
{
    return patch.pixels() * costs_.pixel + (patch.height > 1 ? costs_.window : 0) +
           (patch.height - 1) * costs_.row;
}

void Planner::placePieces(std::vector<Patch> &patches)
{
    // Alone in its row, a piece that joins another saves the move to this row as well.
    int move = pieces_.size() == 1 ? costs_.move : costs_.moveInRow;
    here_.clear();
    auto nearest = above_.begin();
    for (const Patch &piece : pieces_) {
        while (nearest + 1 < above_.end() &&
               patches[nearest[1]].x + patches[*nearest].right() <= piece.x + piece.right())
            ++nearest;

        if (nearest != above_.end()) {
            Patch &upper = patches[*nearest];
            const Patch both = joined(upper, piece);
            if (shapeCost(both) <= shapeCost(upper) + move + shapeCost(piece)) {
                upper = both;
                if (here_.empty() || here_.back() != *nearest)
                    here_.push_back(*nearest);
                continue;
            }
        }
        here_.push_back(static_cast<int>(patches.size()));
        patches.push_back(piece);
        move = costs_.moveInRow;
    }
    std::swap(above_, here_);
}

std::int64_t Planner::costOf(std::span<const Patch> rects) const
{
    std::int64_t cost = 0;
    int lastRow = -1;
    for (const Patch &rect : rects) {
        cost += (rect.y == lastRow ? costs_.moveInRow : costs_.move) + shapeCost(rect);
        lastRow = rect.y;
    }
    return cost;
}

} // namespace ssd
