#pragma once

#include <map>
#include <span>

#include "sim/module.h"
#include "sim/vcd_header.h"

namespace ssd::sim
{

/// Where a logic analyser's probes were, as told by the names of its channels.
struct VcdProbes {
    Wiring wiring;
    Lines tiedLow = 0; ///< an SPI select that was not captured
    /// By identifier, the line of each bit from the lowest up; 0 for a bit that the host doesn't
    /// drive.
    std::map<std::string, std::vector<Lines>, std::less<>> lines;
};

/// Throws Error, naming every channel that the module's bus needs and the capture lacks.
VcdProbes findProbes(const Module &module, std::span<const VcdVariable> variables);

} // namespace ssd::sim
