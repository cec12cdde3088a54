#pragma once

#include "bus/bus.h"
#include "port/hosts.h"

namespace ssd
{

/// The least times that a chip needs.
struct BusTiming {
    Picoseconds writeActive{};
    Picoseconds writeIdle{}; ///< covers the hold times too
    Picoseconds dataSetup{};
    Picoseconds addressSetup{}; ///< of D/C, R/W# and CS#, before a strobe starts
    Picoseconds readActive{};   ///< covers the access time too
    Picoseconds readIdle{};     ///< before and after a read: the chip lets go of the bus in it
    Picoseconds serialCycle{};
};

class BusReader
{
public:
    virtual ~BusReader() = default;

    virtual void read(Dc dc, std::span<Word> words) = 0;
};

/// A bus that carries commands and data: every one but sram.
class CommandBus : public Bus
{
public:
    using Bus::Bus;

    /// Must come before the first write.
    virtual void setTiming(const BusTiming &timing) = 0;
    virtual void write(Dc dc, std::span<const Word> words) = 0;
    /// Writes data at the pace of pixels.
    virtual void writePixels(std::span<const Word> words) { write(Dc::Data, words); }
    /// Null if the bus is write-only.
    virtual BusReader *reader() { return nullptr; }
    Picoseconds wordTime() const override = 0;
    /// How many words could be sent in the time that a change of D/C takes.
    virtual int turnCost() const { return 0; }
};

} // namespace ssd
