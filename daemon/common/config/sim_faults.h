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

/// A fault's name, and the one kind of argument that it takes.
struct SimFault {
    std::string name;
    std::vector<std::string> wires; ///< in lower case, such as "d3" or "dc"
    int number = 0;
    std::chrono::nanoseconds time{};
};

/// What is wrong with faults that each read well. Empty while the settings themselves have errors.
std::vector<ssd::Problem> checkSimFaults(const Config &config);

/// None unless the config asks for the simulator. Throws what checkSimFaults() reports.
ssd::sim::Faults simFaultsOf(const Config &config);

/// The config's module, with its faults. Null unless the config asks for the simulator.
std::shared_ptr<ssd::sim::Board> boardFor(const Config &config);

} // namespace ssdfb
