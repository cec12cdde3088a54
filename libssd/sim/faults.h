#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "base/time.h"
#include "sim/module.h"

namespace ssd::sim
{

/// What is wrong with a module, its wires or its host. Lines are the host's, by GPIO number.
struct Faults {
    // Each of these strikes once.
    int resetAtStrobe = 0; ///< the chip resets itself at this write from now, 1 being the next
    int dropStrobe = 0;    ///< this write from now never reaches the chip
    int doubleStrobe = 0;  ///< this write from now reaches it twice
    std::optional<Picoseconds> resetAfter; ///< the chip resets itself, also on an idle bus
    bool fromEndOfFrame = false;           ///< for those four, "now" is the next Board::endFrame()

    bool pllNeverLocks = false;
    std::optional<bool> teStuck; ///< the level at which TE or WSYNC stays
    int spiFailures = 0;         ///< transfers that the host's SPI controller has yet to fail

    Lines stuckHigh = 0;
    Lines stuckLow = 0;
    Lines open = 0; ///< each end of a broken wire keeps the level that it last had
    std::optional<std::pair<int, int>> exchanged;
    bool dcInverted = false;
    bool resetHeld = false;
    bool disconnected = false;
    Picoseconds shortestStrobe{}; ///< a write is lost if either of its phases is shorter

    /// A write with a shorter phase may be lost or doubled: 1 in 100,000 just below this time, and
    /// ten times as many for each fifth of it that is missing.
    Picoseconds reliableStrobe{};
    double dropRate = 0;     ///< the share of writes that is lost, at any speed
    double doubleRate = 0;   ///< the share that arrives twice
    double readDropRate = 0; ///< the share of pixels that a read skips, once it is past one row
    std::uint32_t seed = 1;  ///< of those four

    /// On a parallel bus, so many last words of pixel data are lost if CS# rises within
    /// `burstEndTime` of them. A command or a read in between saves them.
    int burstEndWords = 0;
    Picoseconds burstEndTime = 1us;
    Picoseconds readLatency{}; ///< SSD196x: reads give no pixels for so long after 2Eh or 3Eh

    bool readsAdvance = false;    ///< SSD1289: a read of RAM moves the address, as a write does
    bool idReadsZero = false;     ///< SSD1289: R00h reads 0
    bool readBackDiffers = false; ///< SSD196x: B1h and F1h answer other bytes than were written

    double slowdownAtRest = 1; ///< the host's stores take so many times as long: see CoreClock

    bool operator==(const Faults &) const = default;
};

} // namespace ssd::sim
