#pragma once

#include <optional>
#include <utility>

#include "base/time.h"
#include "sim/module.h"

namespace ssd::sim
{

/// What is wrong with a module or its wires. Lines are the host's, by GPIO number.
struct Faults {
    int resetAtStrobe = 0; ///< the chip resets itself at this write from now, 1 being the next
    int dropStrobe = 0;    ///< this write from now never reaches the chip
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
};

} // namespace ssd::sim
