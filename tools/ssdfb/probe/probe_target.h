#pragma once

#include <memory>
#include <optional>

#include "probe/readback_test.h"
#include "probe/remapped_bus.h"

namespace ssdfb::diagnosis
{

/// The pixels that fit between aim() and fetch().
constexpr int mostPixels = 960;

/// A chip on a command bus, as the probe talks to it. Until its wires are proven, any command may
/// arrive as another, so it is sent as few as will do.
class ProbeTarget
{
public:
    struct Traits {
        std::vector<Word> id;
        Word idLines;            ///< those that carry commands and the ID
        bool idMayBeZero;        ///< on modules that work
        const char *otherChips;  ///< a sentence on what else may be on the module, or empty
        ssd::BusTiming cautious; ///< for a chip in any state, on poor wires
        /// The first is the plain one. The rest show exchanged lines, which cancel out in it.
        std::vector<ReadbackTest> trips;
        bool showsEveryExchange; ///< by its ID, its commands and those trips
    };

    virtual ~ProbeTarget() = default;

    virtual Traits traits() const = 0;
    /// Writes no register.
    virtual std::vector<Word> readId() = 0;
    /// Makes RAM usable, and undoes what stray commands have done.
    virtual void prepare() = 0;
    /// The data that is written next fills RAM from its start.
    virtual void aim(const RamFormat &format) = 0;
    virtual std::vector<Word> fetch(const RamFormat &format, int pixels) = 0;

    // These need proven wires.

    /// Starts the chip's working clock, and returns the timing that it then allows.
    virtual std::optional<ssd::BusTiming> speedUp(ProbeReport &report) = 0;
    virtual void enableTe() = 0;
};

std::unique_ptr<ProbeTarget> ssd1289Target(RemappedBus &remapped);
std::unique_ptr<ProbeTarget> ssd196xTarget(RemappedBus &remapped, const ssd::Settings &resolved);

/// `timing`, with neither phase of a write shorter than half of `cycle`, as for write_cycle.
inline ssd::BusTiming withWriteCycle(ssd::BusTiming timing, ssd::Picoseconds cycle)
{
    timing.writeActive = std::max(timing.writeActive, cycle / 2);
    timing.writeIdle = std::max(timing.writeIdle, cycle / 2);
    return timing;
}

/// The write cycle of all that is not a test of speed.
constexpr std::chrono::nanoseconds cautiousCycle{4000};

} // namespace ssdfb::diagnosis
