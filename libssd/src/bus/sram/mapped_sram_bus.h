#pragma once

#include "bus/sram/sram_bus.h"

namespace ssd
{

/// A chip on a CPU's bus, whose controller paces the cycles.
class MappedSramBus final : public SramBus
{
public:
    MappedSramBus(const Settings &settings, Platform &platform, SramWindow window,
                  std::unique_ptr<MemoryWindow> memory)
        : SramBus(settings, platform), window_(window), memory_(std::move(memory))
    {
    }

    void setTiming(const SramTiming &) override {}
    std::endian byteOrder() const override { return window_.byteOrder; }
    bool canRead() const override { return true; }

    void write(Space space, int address, std::span<const std::uint16_t> words) override
    {
        memory_->store(offsetOf(space, address), words);
        count(words.size());
        runCallbackIfDue();
    }

    void writeByte(Space space, int address, std::uint8_t value) override
    {
        // Where CPU and chip differ in byte order, the lane is that of the other address.
        memory_->storeByte(offsetOf(space, address) ^ (memory_->byteOrder() != window_.byteOrder),
                           value);
        count(1);
    }

    std::uint16_t read(Space space, int address) override
    {
        return memory_->load(offsetOf(space, address));
    }

    /// Stores are posted, and a load waits for them.
    void flush() override { read(Space::Registers, 0); }

private:
    int offsetOf(Space space, int address) const
    {
        return address + (space == Space::Ram ? window_.ramOffset : window_.registerOffset);
    }

    SramWindow window_;
    std::unique_ptr<MemoryWindow> memory_;
};

} // namespace ssd
