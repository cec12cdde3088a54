#pragma once

#include <deque>

#include "sim/command_chip.h"
#include "sim/lines.h"

namespace ssd::sim
{

/// Whole cycles at a chip's pins, from a pin decoder or from a trace.
class ChipBus final : public TracePlayer
{
public:
    ChipBus(const Module &module, CommandChip &chip, SimContext &context);

    const BusTiming &timing() const { return chip_.busTiming(); }

    void write(bool data, std::uint32_t word, Picoseconds shorterPhase);
    /// CS# has risen: see Faults::burstEndWords.
    void endBurst();
    /// Hands the chip the words that a rising CS# could still have cost.
    void flush();
    std::uint32_t startRead(bool data);
    /// `word` is what stood on the lines.
    void endRead(std::uint32_t word);
    /// What the chip does to `line`, its TE or WSYNC.
    LineState tearingSignal(Lines line) const;

    std::uint64_t play(std::string_view keyword, std::span<const std::uint32_t> values) override;

private:
    struct PendingWord {
        std::uint32_t word;
        Picoseconds written;
    };

    void deliver(bool data, std::uint32_t word);
    void deliverOldest();
    void trace(std::string_view keyword, std::uint32_t word);

    CommandChip &chip_;
    SimContext &context_;
    int lines_;
    int digits_;
    std::deque<PendingWord> pending_;
};

} // namespace ssd::sim
