#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include <ssd/types.h>

namespace ssd::sim
{

/// One bit for each of the host's GPIO lines, by line number.
using Lines = std::uint64_t;

constexpr bool isSerial(BusType bus)
{
    return bus == BusType::Spi || bus == BusType::Spi3Wire || bus == BusType::SpiParallel;
}

/// A module as it lies on the context: what is soldered and strapped, and nothing a driver
/// programs.
struct Module {
    Chip chip = Chip::Ssd1289;
    GlassType glassType = GlassType::Tft;
    Size glass{240, 320};
    int dataWidth = 18; ///< lines from chip to glass
    bool bgr = false;   ///< the glass has red and blue exchanged
    Frequency crystal = 10_MHz;
    bool initialisesItself = false; ///< an on-board controller sets up the chip after power-on

    BusType bus = BusType::Intel8080;
    int busWidth = 16; ///< the host's data lines
    Strobe6800 strobe = Strobe6800::E;
    LatchedByte latch = LatchedByte::None;

    bool gpio0PowersGlass = false; ///< the glass is white unless an SSD196x drives its GPIO0 high
};

/// Which GPIO line each wire goes to. A control input without a wire is tied as users tie it:
/// CS# low, and the others to the level that lets the chip be written.
struct Wiring {
    std::vector<int> data;    ///< D0 first
    std::vector<int> address; ///< the sram bus's unlatched address lines, lowest first
    std::map<Signal, int> control;
    int spiSelect = 8; ///< the SPI controller's own lines, on the SPI buses
    int spiData = 10;
    int spiClock = 11;
};

} // namespace ssd::sim
