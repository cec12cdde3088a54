#include "sim/ssd190x/cpu_bus.h"

#include "sim/decoder.h"

namespace ssd::sim::ssd190x
{

namespace
{

Model &ssd190xOf(sim::Model &model)
{
    auto *controller = dynamic_cast<Model *>(&model);
    if (!controller)
        throw Error("only the SSD1905 and SSD1906 can be memory-mapped");
    return *controller;
}

void requireEven(std::uint32_t address)
{
    if (address & 1)
        throw Error("a 16-bit access needs an even address");
}

} // namespace

CpuBus::CpuBus(sim::Model &model, std::endian order) : chip_(ssd190xOf(model)), order_(order)
{
    chip_.strapBigEndian(order == std::endian::big);
}

std::uint8_t CpuBus::read8(Space space, std::uint32_t address)
{
    chip_.passCycle();
    return static_cast<std::uint8_t>(chip_.read(space, address & ~1U) >> 8 * (address & 1));
}

void CpuBus::write8(Space space, std::uint32_t address, std::uint8_t value)
{
    for (int times = writeCycle(); times > 0; --times)
        chip_.writeByte(space, address, value);
}

std::uint16_t CpuBus::read16(Space space, std::uint32_t address)
{
    requireEven(address);
    chip_.passCycle();
    return ordered(chip_.read(space, address));
}

void CpuBus::write16(Space space, std::uint32_t address, std::uint16_t value)
{
    requireEven(address);
    for (int times = writeCycle(); times > 0; --times)
        chip_.write(space, address, ordered(value), BothLanes);
}

int CpuBus::writeCycle()
{
    chip_.passCycle();
    return timesTaken(chip_.context(), chip_, chip_.longestCycle());
}

/// Section 16.1.
std::uint16_t CpuBus::ordered(std::uint16_t word) const
{
    return order_ == std::endian::big ? static_cast<std::uint16_t>(word << 8 | word >> 8) : word;
}

} // namespace ssd::sim::ssd190x
