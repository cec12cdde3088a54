#pragma once

#include "sim/command_chip.h"
#include "sim/lines.h"

namespace ssd::sim
{

/// Whole cycles at a chip's pins, from a pin decoder or from a trace.
class ChipBus final : public Player
{
public:
    ChipBus(const Module &module, CommandChip &chip, SimContext &context);

    const BusTiming &timing() const { return chip_.busTiming(); }

    void write(bool data, std::uint32_t word, Picoseconds shorterPhase);
    std::uint32_t startRead(bool data) { return chip_.read(data); }
    /// `word` is what stood on the lines.
    void endRead(std::uint32_t word);
    /// What the chip does to `line`, its TE or WSYNC.
    Pins tearingSignal(Lines line) const;

    std::uint64_t play(std::string_view keyword, std::span<const std::uint32_t> values) override;

private:
    void trace(std::string_view keyword, std::uint32_t word);

    CommandChip &chip_;
    SimContext &context_;
    int lines_;
    int digits_;
};

} // namespace ssd::sim
