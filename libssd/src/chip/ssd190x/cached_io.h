#pragma once

#include "bus/sram/sram_bus.h"
#include "internal/ssd190x_registers.h"

namespace ssd::ssd190x
{

/// The chip's registers and RAM, with a copy of both, so that nothing is sent that they hold.
class CachedIo
{
public:
    CachedIo(std::unique_ptr<SramBus> bus, int ramBytes);

    SramBus &bus() const { return *bus_; }

    void set(Register reg, int value);
    /// These two keep the register's other bits as they were last set.
    void set(Flag flag, bool on) { change(flag.in, flag.mask, on ? flag.mask : 0); }
    void change(Register reg, int mask, int bits);
    /// For a write that acts, whatever the register holds.
    void put(int address, int byte);

    /// What a register was last set to.
    int wanted(Register reg) const;
    int read(Register reg);
    bool read(Flag flag) { return read(flag.in) & flag.mask; }

    /// RAM can be reached only out of power saving (Table 12-1).
    bool awake() const;
    void write(int address, std::span<const std::uint16_t> words);

    /// The chip may hold anything.
    void forget();
    /// The same, and what its registers were set to no longer counts.
    void forgetAfterReset();

private:
    struct Byte {
        std::uint8_t value = 0;
        bool known = false;
    };

    void putPair(int address, int pair);

    std::unique_ptr<SramBus> bus_;
    std::array<Byte, registerSpace> registers_{};
    std::vector<std::int32_t> ram_; ///< a word each, or negative
};

} // namespace ssd::ssd190x
