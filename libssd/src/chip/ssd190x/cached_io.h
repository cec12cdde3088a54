#pragma once

#include "bus/sram/sram_bus.h"
#include "chip/ram_access.h"
#include "internal/ssd190x_registers.h"

namespace ssd::ssd190x
{

/// The chip's registers and RAM, with a copy of both, so that nothing is sent that they hold.
/// Each register is written twice, in case one write is lost: here a repeat can do no harm.
class CachedIo final : public RamAccess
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

    // The canvas is the RAM in use, in rows of 256 words. One that was never written cannot be
    // wrong.
    const Canvas &contents(const Canvas &) const override { return ram_; }
    std::uint64_t revision() const override { return revision_; }
    void rewrite(const Canvas &ram, const Rect &part) override;
    Mismatch compare(const Canvas &ram, const Rect &run) override;
    bool resend(int) override { return false; }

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
    Canvas ram_;
    std::vector<char> known_; ///< for each word of ram_
    std::uint64_t revision_ = 0;
};

} // namespace ssd::ssd190x
