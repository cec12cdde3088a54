// What one cycle of a bus carries.
#pragma once

#include <cstdint>

namespace ssd
{

/// The data lines, D0 in bit 0.
using Word = std::uint32_t;

/// The level of the D/C line.
enum class Dc { Command, Data };

/// What M/R# selects.
enum class Space { Registers, Ram };

} // namespace ssd
