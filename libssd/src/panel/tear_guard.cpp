#include "panel/tear_guard.h"

#include <cmath>
#include <limits>
#include <utility>

namespace ssd
{
namespace
{

constexpr int rowsPerBand = 8;
/// Allows for a write that takes longer than the last ones did.
constexpr double paceMargin = 1.15;
/// Between looks for a signal that has not come, each of which holds an update up.
constexpr auto retryInterval = 10s;

/// The first row below all that a change of scroll moves; zero if it moves none.
int endOfMove(const Scroll &from, const Scroll &to)
{
    const auto endOf = [](const Scroll &each) { return each.offset ? each.top + each.height : 0; };
    return from == to ? 0 : std::max(endOf(from), endOf(to));
}

} // namespace

TearGuard::TearGuard(Controller &controller, const PanelSettings &resolved, Log log)
    : controller_(controller), traits_(controller.scan()->traits()), costs_(controller.ram().costs),
      method_(resolved.tearFree), log_(std::move(log)),
      tracker_(controller.bus(), *controller.scan(), resolved)
{
}

void TearGuard::reset()
{
    // The pace of the bus is known only now.
    quickestUnitNs_ =
        std::chrono::duration<double, std::nano>(controller_.scan()->traits().costTime).count();
    usualUnitNs_ = 2 * quickestUnitNs_;
    tracker_.forget();
    lastScan_.reset();
    retryAt_ = {};
}

std::chrono::nanoseconds TearGuard::write(const RamUpdate &planned)
{
    RamUpdate update = planned;
    const Bus &bus = controller_.bus();
    if (bus.now() >= retryAt_) {
        const double slowest = usualUnitNs_ * paceMargin;
        if (const double width = windowOf(planned, slowest).width(); width < rowsPerBand) {
            update.rects = inScanOrder(planned);
            if (windowOf(update, slowest).width() <= width)
                update.rects = planned.rects;
        }
        // An update that must tear whenever it starts may as well start now.
        if (windowOf(update, quickestUnitNs_).width() > -rowsPerBand)
            await(windowOf(update, slowest));
    }

    const auto began = bus.now();
    controller_.write(update);
    learnPace(update, bus.now() - began);
    scroll_ = update.scroll;
    return began;
}

/// A chip may skip commands that Costs allow for, so only pixels count towards the quickest pace.
TearGuard::Window TearGuard::windowOf(const RamUpdate &update, double slowestUnitNs) const
{
    const double quick = quickestUnitNs_ / tracker_.nanosecondsPerLine();
    const double slow = slowestUnitNs / tracker_.nanosecondsPerLine();
    Window window{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()};
    double soonest = 0; // the lines that have passed since the start, at either pace
    double latest = 0;
    const auto place = [&](int first, int end, double leastCost, double mostCost) {
        window.earliest = std::max(window.earliest, end - soonest);
        soonest += leastCost * quick;
        latest += mostCost * slow;
        window.latest = std::min(window.latest, traits_.totalLines + first - latest);
    };

    // From row 0, since a chip may take up a new scroll at once or only as a scan begins.
    if (const int end = endOfMove(scroll_, update.scroll))
        place(0, end, 0, costs_.scroll + costs_.scrollArea);
    for (const Rect &rect : update.rects) {
        latest += (costs_.move + costs_.window) * slow;
        for (int y = rect.y; y < rect.bottom(); ++y) {
            const int row = update.scroll.glassRow(y);
            const int pixels = rect.width * costs_.pixel;
            place(row, row + 1, pixels, pixels + costs_.row);
        }
    }
    // Only a change of the scroll's area, which moves nothing.
    return window.earliest > 0 || !update.rects.empty() ? window
                                                        : Window{0, 1.0 * traits_.totalLines};
}

/// Tall rectangles side by side, and RAM that is scrolled, would make the writes cross the scan.
std::span<const Patch> TearGuard::inScanOrder(const RamUpdate &update)
{
    const auto rowOf = [&](int y) { return update.scroll.glassRow(y); };
    bands_.clear();
    for (const Rect &rect : update.rects) {
        for (int y = rect.y; y < rect.bottom(); ++y) {
            if (y > rect.y && rowOf(y) == rowOf(y - 1) + 1 && rowOf(y) % rowsPerBand != 0)
                ++bands_.back().height;
            else
                bands_.push_back({{rect.x, y, rect.width, 1}});
        }
    }
    std::ranges::sort(bands_, {}, [&](const Rect &band) { return rowOf(band.y); });
    return bands_;
}

void TearGuard::await(const Window &window)
{
    const double total = traits_.totalLines;
    const double latest = window.latest - (method_ == TearFree::Poll ? traits_.readDoubt : 0);
    const auto now = tracker_.locate(std::clamp((latest - window.earliest) / 4, 1.0, total / 16));
    if (!now) {
        retryAt_ = controller_.bus().now() + retryInterval;
        if (!std::exchange(warned_, true))
            log_(Severity::Warning,
                 method_ == TearFree::Te
                     ? "no pulses come from the te pin, so updates may tear; check its wire"
                     : "the chip's scan position cannot be read, so updates may tear; check RD#");
        return;
    }

    // Where the window is too narrow to hit for sure, its start is the best that there is.
    const double last = std::max(latest, window.earliest + 2 * now->error + 1);
    double scan = std::ceil((now->line + now->error - last) / total);
    // Or else a scan would show this update without the one before. A new count starts low.
    if (lastScan_ && *lastScan_ == scan + 1)
        scan = *lastScan_;
    tracker_.waitFor(scan * total + window.earliest);
    lastScan_ = scan;
}

/// Quick to believe that the bus is slow, and slow to believe the opposite.
void TearGuard::learnPace(const RamUpdate &update, std::chrono::nanoseconds took)
{
    double cost = costs_.scroll + costs_.scrollArea;
    for (const Patch &patch : update.rects)
        cost +=
            costs_.move + costs_.window + patch.pixels() * costs_.pixel + patch.height * costs_.row;
    const double unit = std::max(quickestUnitNs_, static_cast<double>(took.count()) / cost);
    usualUnitNs_ = std::max(unit, (3 * usualUnitNs_ + unit) / 4);
}

} // namespace ssd
