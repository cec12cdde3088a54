#pragma once

#include <bit>
#include <cstdint>

#include "sim/ssd190x/model.h"

namespace ssd::sim::ssd190x
{

/// An SSD1905 or SSD1906 as a CPU of either byte order sees it through a memory-mapped window.
/// Each access takes the time of one legal cycle. Addresses are those of bytes.
class CpuBus
{
public:
    /// Straps CF4 to `order`. Throws Error if the model is of another chip.
    CpuBus(sim::Model &model, std::endian order);

    std::uint8_t read8(Space space, std::uint32_t address);
    void write8(Space space, std::uint32_t address, std::uint8_t value);
    /// These throw Error for an odd address.
    std::uint16_t read16(Space space, std::uint32_t address);
    void write16(Space space, std::uint32_t address, std::uint16_t value);

    Model &chip() { return chip_; }

private:
    /// Returns how often the chip takes the write.
    int writeCycle();
    std::uint16_t ordered(std::uint16_t word) const;

    Model &chip_;
    std::endian order_;
};

} // namespace ssd::sim::ssd190x
