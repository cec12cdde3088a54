#pragma once

#include "sim/chip_bus.h"
#include "sim/decoder.h"

namespace ssd::sim
{

/// The 8080 and 6800 buses, with or without a latch for one byte.
class ParallelDecoder final : public Decoder
{
public:
    ParallelDecoder(const Module &module, const Wiring &wiring, ChipBus &bus, SimContext &context);

    void change(LineState host) override;
    LineState answer(Lines sampled) override;
    void flush() override { bus_.flush(); }

private:
    /// The levels of the control lines during one kind of cycle.
    struct Pattern {
        Lines lines = 0;
        Lines levels = 0;

        bool matches(Lines now) const { return lines != 0 && (now & lines) == levels; }
    };
    enum class Cycle { None, Write, Read };

    void controlChanged(LineState host, Lines changed);
    void startCycle(Cycle cycle, LineState host, Lines changed);
    void checkAddressSteady(std::string_view strobe);
    void endWrite();
    void endRead();
    void closeLatch();
    bool chipDrives() const { return cycle_ == Cycle::Read || context_.now < released_; }
    void checkContention();
    void checkDriven(Lines needed, Lines driven);

    void require(std::string_view rule, Picoseconds since, Picoseconds time, std::string_view what)
    {
        if (context_.tooSoon(since, time)) [[unlikely]]
            context_.require(rule, since, {time, what, timing_.source});
    }

    ChipBus &bus_;
    SimContext &context_;
    const BusTiming &timing_;
    const LineGroup data_;
    const LatchedByte latchedByte_;
    const Lines dc_;
    const Lines cs_;
    const Lines latch_;
    const Lines te_;
    Lines address_; ///< D/C, and R/W# on a 6800 bus
    Lines strobes_; ///< WR# and RD#, or E
    Pattern write_;
    Pattern read_;

    LineState pins_;
    Cycle cycle_ = Cycle::None;
    Cycle lastCycle_ = Cycle::None;
    std::uint32_t latched_ = 0;
    std::uint32_t answer_ = 0;
    Picoseconds started_ = longAgo;
    Picoseconds ended_ = longAgo;
    Picoseconds dataTaken_ = longAgo; ///< by the chip or the latch
    Picoseconds dataChanged_ = longAgo;
    Picoseconds addressChanged_ = longAgo;
    Picoseconds selected_ = longAgo;
    Picoseconds released_ = longAgo;
};

} // namespace ssd::sim
