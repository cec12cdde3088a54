#pragma once

#include "sim/chip_bus.h"
#include "sim/decoder.h"

namespace ssd::sim
{

/// SPI in mode 0: the SSD1289's own 4-wire and 3-wire buses, and the shift-register adapter that
/// makes a parallel write of every 16 bits.
class SerialDecoder final : public Decoder
{
public:
    SerialDecoder(const Module &module, const Wiring &wiring, ChipBus &bus, SimContext &context);

    void change(LineState host) override;
    LineState answer(Lines) override { return bus_.tearingSignal(te_); }

    struct Receiver;

private:
    void takeBit();
    void takeWord();
    void deselect();

    ChipBus &bus_;
    SimContext &context_;
    const Receiver &receiver_;
    const Lines select_;
    const Lines clock_;
    const Lines data_;
    const Lines dc_;
    const Lines te_;

    LineState pins_;
    std::uint32_t word_ = 0;
    int bits_ = 0;
    Picoseconds selected_ = longAgo;
    Picoseconds rose_ = longAgo;
    Picoseconds fell_ = longAgo;
    Picoseconds dataChanged_ = longAgo;
    Picoseconds dcChanged_ = longAgo;
    Picoseconds wordTaken_ = longAgo;
};

} // namespace ssd::sim
