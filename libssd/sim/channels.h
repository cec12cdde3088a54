#pragma once

#include <string>
#include <vector>

#include "sim/module.h"

namespace ssd::sim
{

/// A wire, by its name in a VCD.
struct Channel {
    std::string name;
    int line = 0;
};

/// Every wire between host and module. Throws Error if a line is out of range or has two wires.
std::vector<Channel> channelsOf(const Module &module, const Wiring &wiring);

} // namespace ssd::sim
