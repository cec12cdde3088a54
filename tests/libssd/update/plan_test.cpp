#include "update/plan.h"

#include <algorithm>
#include <random>

#include <gtest/gtest.h>

namespace ssd
{
namespace
{

/// An SSD196x: eleven cycles for a window, six if its first row stays.
constexpr Costs windows{.pixel = 1, .move = 11, .moveInRow = 6};
constexpr Size planned{200, 60};

Plan planFor(const std::vector<Rect> &changed, const Costs &costs = windows)
{
    const Canvas before(planned, 2);
    Canvas after(planned, 2);
    for (const Rect &rect : changed)
        for (int y = rect.y; y < rect.bottom(); ++y)
            std::ranges::fill(after.row<std::uint16_t>(y).subspan(rect.x, rect.width), 1);

    ChangeMasks changes(planned);
    for (int y = 0; y < planned.height; ++y)
        changes.compare(after, y, before, y, masksOf({0, before.size().width}));
    Planner planner(planned, costs);
    Plan plan = planner.emptyPlan();
    const auto room = plan.rects.capacity();
    planner.cover(changes, plan);
    EXPECT_EQ(plan.rects.capacity(), room);
    return plan;
}

std::vector<Rect> outlines(const Plan &plan)
{
    return {plan.rects.begin(), plan.rects.end()};
}

TEST(Plan, HasNothingToDoForNoChange)
{
    EXPECT_TRUE(planFor({}).rects.empty());
}

TEST(Plan, TakesARectangleAsItIs)
{
    const std::vector<Rect> changed{{50, 7, 100, 40}};
    EXPECT_EQ(outlines(planFor(changed)), changed);
    EXPECT_EQ(planFor(changed).cost, 11 + 4000);
}

TEST(Plan, BridgesAGapOnlyIfThatIsCheaperThanMoving)
{
    EXPECT_EQ(planFor({{60, 5, 2, 1}, {67, 5, 1, 1}}).cost, 11 + 8);
    EXPECT_EQ(planFor({{60, 5, 2, 1}, {69, 5, 1, 1}}).cost, 11 + 2 + 6 + 1);
}

TEST(Plan, BridgesWideGapsWhereMovingIsDearAndNoneWhereItIsFree)
{
    const std::vector<Rect> dots{{10, 5, 1, 1}, {12, 5, 1, 1}, {150, 5, 1, 1}};
    EXPECT_EQ(planFor(dots, {.pixel = 1, .move = 300, .moveInRow = 200}).rects.size(), 1u);
    EXPECT_EQ(outlines(planFor(dots, {.pixel = 1})), dots);
}

TEST(Plan, SendsAFrameAsFourSides)
{
    const Plan plan =
        planFor({{10, 10, 100, 1}, {10, 11, 1, 38}, {109, 11, 1, 38}, {10, 49, 100, 1}});
    EXPECT_LE(plan.cost, 2 * 100 + 2 * 38 + 3 * 11 + 6);
}

TEST(Plan, SendsTheStrokesOfTextAsColumns)
{
    EXPECT_EQ(planFor({{10, 10, 1, 8}, {14, 10, 1, 8}, {18, 10, 1, 8}}).cost, 11 + 6 + 6 + 3 * 8);
}

TEST(Plan, StopsEarlyAndStartsLateWhereTheChipCan)
{
    const std::vector<Rect> steps{{30, 5, 10, 1}, {10, 6, 30, 3}, {10, 9, 5, 1}};
    const Costs cursor{.pixel = 1, .move = 30, .moveInRow = 30, .startsAnywhere = true};
    EXPECT_EQ(planFor(steps, cursor).cost, 30 + 10 + 90 + 5);
    EXPECT_EQ(planFor(steps, {.pixel = 1, .move = 30, .moveInRow = 30}).cost, 30 + 30 + 90 + 5);
}

TEST(Plan, CoversEveryChangeAndNeverCostsMoreThanAFullFrame)
{
    std::mt19937 random(3);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    for (int round = 0; round < 150; ++round) {
        std::vector<Rect> changed(1 << below(14));
        const int largest = 1 << below(4);
        for (Rect &rect : changed) {
            rect = {below(planned.width), below(planned.height)};
            rect.width = 1 + below(std::min(largest, planned.width - rect.x));
            rect.height = 1 + below(std::min(largest, planned.height - rect.y));
        }
        const int moveInRow = (1 << below(9)) - 1;
        const Costs costs{1 + below(6), moveInRow + below(moveInRow + 1),
                          moveInRow,    below(5),
                          below(2),     below(2) == 1};
        const Plan plan = planFor(changed, costs);

        std::vector<char> covered(planned.area());
        for (const Patch &rect : plan.rects) {
            ASSERT_TRUE(!rect.empty() && rect.x >= 0 && rect.right() <= planned.width &&
                        rect.y >= 0 && rect.bottom() <= planned.height);
            ASSERT_TRUE(rect.firstLeft >= rect.x && rect.firstLeft < rect.right() &&
                        rect.lastRight > rect.x && rect.lastRight <= rect.right());
            ASSERT_TRUE(rect.firstLeft == rect.x || costs.startsAnywhere);
            for (int n = rect.firstLeft - rect.x, left = rect.pixels(); left > 0; ++n, --left)
                covered[(rect.y + n / rect.width) * planned.width + rect.x + n % rect.width] = 1;
        }
        for (const Rect &rect : changed)
            for (int y = rect.y; y < rect.bottom(); ++y)
                ASSERT_EQ(std::count(&covered[y * planned.width + rect.x],
                                     &covered[y * planned.width + rect.x] + rect.width, 0),
                          0);
        ASSERT_TRUE(std::ranges::is_sorted(plan.rects, {}, &Rect::y));
        ASSERT_LE(plan.cost, costs.move + costs.window + planned.area() * costs.pixel +
                                 planned.height * costs.row);
    }
}

} // namespace
} // namespace ssd
