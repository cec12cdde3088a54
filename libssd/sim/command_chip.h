#pragma once

#include <optional>

#include "sim/colour.h"
#include "sim/command_list.h"
#include "sim/context.h"
#include "sim/model.h"
#include "sim/module.h"

namespace ssd::sim
{

/// The least times of a parallel bus. A strobe is "low" while active, as on an 8080 bus.
struct BusTiming {
    std::string_view source;
    Picoseconds writeLow{};
    Picoseconds writeHigh{};
    Picoseconds writeCycle{};
    Picoseconds readLow{};
    Picoseconds beforeRead{}; ///< from a write's end to a read's start
    Picoseconds afterRead{};
    Picoseconds access{};     ///< from a read's start until its data is valid
    Picoseconds outputHold{}; ///< from a read's end until the chip lets go of the bus
    Picoseconds dataSetup{};
    Picoseconds dataHold{};
    Picoseconds addressSetup{};
    Picoseconds addressHold{};
    Picoseconds selectSetup{};
    Picoseconds selectHold{}; ///< after a read
};

/// The chip's data lines that are wired, behind any latch or adapter. SPI counts as 8.
constexpr int chipLines(const Module &module)
{
    if (module.bus == BusType::SpiParallel || module.latch != LatchedByte::None)
        return 16;
    return isSerial(module.bus) ? 8 : module.busWidth;
}

/// A chip that takes commands and data, told apart by D/C.
class CommandChip : public Model
{
public:
    virtual void write(bool data, std::uint32_t word) = 0;
    virtual std::uint32_t read(bool data) = 0;
    /// Whether data would go to RAM now.
    virtual bool takesPixels() const = 0;
    /// The level of TE or WSYNC, unless the pin floats.
    virtual std::optional<bool> tearingSignal() const = 0;

    /// At the chip's present clock.
    const BusTiming &busTiming() const { return busTiming_; }
    CommandList &commandList() { return commandList_; }

protected:
    CommandChip(const Module &module, SimContext &context)
        : module_(module), context_(context), commandList_(context.commandLog)
    {
    }

    /// A recording cannot say what RAM held before it.
    Colour colourAfterReset() const { return context_.replaying ? blackColour : staleColour; }

    const Module module_;
    SimContext &context_;
    BusTiming busTiming_;
    CommandList commandList_;
};

} // namespace ssd::sim
