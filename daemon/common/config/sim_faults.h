// The faults that `[sim] fault` puts into a simulated module.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <ssd/settings.h>

#include "sim/board.h"

namespace ssdfb
{

struct Config;

struct SimFault {
    enum class Kind {
        StuckHigh,
        StuckLow,
        Open,
        Exchanged,
        Slow,
        EightLines,
        DcInverted,
        ResetHeld,
        Disconnected,
        NoPllLock,
    };

    Kind kind{};
    std::vector<std::string> wires;            ///< in lower case, such as "d3" or "dc"
    std::chrono::nanoseconds shortestStrobe{}; ///< of slow wires
};

/// What is wrong with faults that each read well. Empty while the settings themselves have errors.
std::vector<ssd::Problem> checkSimFaults(const std::vector<SimFault> &faults,
                                         const ssd::Settings &settings, bool forDaemon);

/// The config's module, with its faults. Null unless the config asks for the simulator.
std::shared_ptr<ssd::sim::Board> boardFor(const Config &config);

} // namespace ssdfb
