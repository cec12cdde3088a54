#pragma once

#include <functional>
#include <random>
#include <string>

#include "base/time.h"
#include "sim/faults.h"
#include "sim/rules.h"
#include "sim/trace_writer.h"

namespace ssd::sim
{

/// Takes one command as a line of text: its datasheet name and its parameters.
using CommandLog = std::function<void(const std::string &)>;

/// The least time that something must take.
struct MinimumTime {
    Picoseconds time{};
    std::string_view what;   ///< such as "the write strobe"
    std::string_view source; ///< such as "Table 13-6"
};

/// What all parts of one simulated module share.
struct SimContext {
    SimContext() = default;
    SimContext(const SimContext &) = delete;
    SimContext &operator=(const SimContext &) = delete;

    Picoseconds now{}; ///< since the module was powered
    bool inReset = false;
    bool replaying = false; ///< the pins follow a recording, which holds the chip's answers too
    std::uint64_t writes = 0;
    Rules rules;
    Faults faults;
    TraceWriter trace{now};
    CommandLog commandLog; ///< may be empty

    /// How much longer than it seems any interval may have been: a capture's sample period.
    Picoseconds uncertainty{};

    std::mt19937 random; ///< seeded with each injection of faults

    /// Draws whether a fault of this rate strikes now.
    bool strikes(double rate) { return rate > 0 && static_cast<double>(random()) < rate * 0x1p32; }

    /// Whether a read of RAM skips its next pixel, after `pixelsRead` from rows of `width`.
    bool readSkips(int pixelsRead, int width)
    {
        return pixelsRead >= width && strikes(faults.readDropRate);
    }

    /// Whether less than `needed` has certainly passed since `then`.
    bool tooSoon(Picoseconds then, Picoseconds needed) const
    {
        return now - then + uncertainty < needed;
    }

    /// Reports `rule` if less than `needed` has passed since `then`.
    void require(std::string_view rule, Picoseconds then, const MinimumTime &needed)
    {
        if (tooSoon(then, needed.time)) [[unlikely]]
            reportShortfall(rule, now - then, needed);
    }

private:
    void reportShortfall(std::string_view rule, Picoseconds seen, const MinimumTime &needed);
};

/// The time of an edge that has not happened yet: longer ago than any rule cares about.
inline constexpr Picoseconds longAgo = -std::chrono::hours(1);

} // namespace ssd::sim
