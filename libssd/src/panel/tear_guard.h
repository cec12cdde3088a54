#pragma once

#include "panel/scan_tracker.h"

namespace ssd
{

/// Times updates, so that each row is written after one scan has passed it and before the next
/// comes. That next scan then shows all of the update, and the one before shows none.
class TearGuard
{
public:
    TearGuard(Controller &controller, const PanelSettings &resolved, Log log);

    /// The scan has started afresh.
    void reset();
    /// Writes the update when its time has come. Returns when the first write began.
    std::chrono::nanoseconds write(const RamUpdate &update);
    /// An update has been written without us.
    void noteScroll(const Scroll &scroll) { scroll_ = scroll; }

private:
    /// The lines of a scan at which an update may start, to be shown by the next.
    struct Window {
        double earliest;
        double latest;

        double width() const { return latest - earliest; }
    };

    Window windowOf(const RamUpdate &update, double slowestUnitNs) const;
    std::span<const Patch> inScanOrder(const RamUpdate &update);
    void await(const Window &window);
    void learnPace(const RamUpdate &update, std::chrono::nanoseconds took);

    Controller &controller_;
    Scan::Traits traits_;
    Costs costs_;
    TearFree method_;
    Log log_;
    ScanTracker tracker_;

    double quickestUnitNs_ = 0; ///< for one unit of Costs
    double usualUnitNs_ = 0;
    Scroll scroll_;
    std::vector<Patch> bands_;
    std::optional<double> lastScan_; ///< that the last update was written behind
    std::chrono::nanoseconds retryAt_{};
    bool warned_ = false;
};

} // namespace ssd
