#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/time.h"
#include "sim/word_reader.h"

namespace ssd::sim
{

struct VcdVariable {
    std::string identifier;
    std::string name; ///< with its index or range, if it has one
    int bits = 1;
};

struct VcdHeader {
    std::chrono::duration<double, std::pico> tick{};
    std::optional<Picoseconds> samplePeriod; ///< if a comment in sigrok's words states it
    std::vector<VcdVariable> variables;
};

/// Reads up to the first value change (IEEE 1364, section 18.2).
VcdHeader readVcdHeader(WordReader &reader);

/// Reads the rest of a section, up to its `$end`, and returns the first words of it.
std::vector<std::string> readVcdSection(WordReader &reader);

} // namespace ssd::sim
