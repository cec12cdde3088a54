#pragma once

#include <cstdint>
#include <limits>

#include "base/time.h"

namespace ssd::sim
{

/// The refresh of the glass, line by line in virtual time, and the tearing that it shows.
class ScanCounter
{
public:
    struct Timing {
        Picoseconds line{}; ///< zero while the scan stands still
        int firstShown = 0; ///< lines from the start of the vertical sync
        int shown = 0;
        int total = 0;

        bool operator==(const Timing &) const = default;
    };

    struct Position {
        std::int64_t scan = 0; ///< since the timing last changed
        int line = 0;          ///< from the start of the vertical sync
        int shownLine = 0;     ///< from the first line shown; the blanking follows the last
        bool blanking = false;
        Picoseconds intoLine{};

        /// Which of a line's `clocks` is running.
        int clock(int clocks, Picoseconds lineTime) const
        {
            return static_cast<int>(intoLine * clocks / lineTime);
        }
    };

    explicit ScanCounter(const Picoseconds &now) : now_(now) {}

    /// A new timing starts with a vertical sync. The same timing runs on.
    void setTiming(const Timing &timing);
    const Timing &timing() const { return timing_; }
    bool running() const { return timing_.line > 0s; }
    double hertz() const;

    /// Only while running().
    Position position() const;

    /// What this line shows has changed.
    void noteChange(int shownLine);
    void endFrame();
    std::uint64_t tornScans() const { return torn_; }

private:
    static constexpr std::int64_t noScan = std::numeric_limits<std::int64_t>::max();

    const Picoseconds &now_;
    Timing timing_;
    Picoseconds origin_{};

    std::int64_t scan_ = 0; ///< with its start, spares noteChange() a division
    Picoseconds scanStart_{};

    std::int64_t firstToShowAny_ = noScan; ///< of this frame's changes
    std::int64_t firstToShowAll_ = 0;      ///< of the changes so far
    std::int64_t countedUpTo_ = 0;
    std::uint64_t torn_ = 0;
};

} // namespace ssd::sim
