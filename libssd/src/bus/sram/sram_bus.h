#pragma once

#include <bit>

#include "bus/bus.h"

namespace ssd
{

/// The least times that a chip needs.
struct SramTiming {
    Picoseconds strobe{};    ///< for a host that does not watch WAIT#
    Picoseconds untilWait{}; ///< from the start of a strobe until WAIT# can be believed
    Picoseconds pause{};     ///< between strobes: the chip lets go of the bus in it
};

/// A bus on which each cycle carries an address. Addresses are those of bytes, and a word's is
/// even. A word is what D15..D0 carry.
class SramBus : public Bus
{
public:
    using Bus::Bus;

    /// Must come before the first cycle, and again if the module may have lost power.
    virtual void setTiming(const SramTiming &timing) = 0;
    /// With std::endian::big, the high byte of a word has the even address.
    virtual std::endian byteOrder() const = 0;

    virtual void write(Space space, int address, std::span<const std::uint16_t> words) = 0;
    virtual void writeByte(Space space, int address, std::uint8_t value) = 0;
    virtual std::uint16_t read(Space space, int address) = 0;
};

} // namespace ssd
