#pragma once

#include "sim/decoder.h"
#include "sim/ssd190x/address_latch.h"
#include "sim/ssd190x/model.h"

namespace ssd::sim::ssd190x
{

/// Generic #1, little-endian, with RD0# and RD1# on one wire (10.2.1). The host's edges may fall
/// anywhere in CLKI's period, so each rule takes the worst phase.
class SramDecoder final : public Decoder
{
public:
    SramDecoder(const Module &module, const Wiring &wiring, Model &chip, SimContext &context);

    void change(LineState host) override;
    LineState answer(Lines sampled) override;

private:
    enum class Phase { Idle, Reading, Writing, Ending };

    struct Target {
        Space space = Space::Registers;
        std::uint32_t address = 0;

        bool operator==(const Target &) const = default;
    };

    Target targetOf(Lines levels, std::uint16_t data);
    void begin(Lines strobes, Target target, std::uint16_t data);
    void hold(Lines strobes, Target target, std::uint16_t data);
    void end(Lines driven);
    bool chipDrives() const;
    void checkContention();
    Lanes lanesOf(Lines strobes) const;
    void report(std::string_view rule, const char *detail);

    Model &chip_;
    SimContext &context_;
    Picoseconds clock_;
    LineGroup data_;
    LineGroup address_;
    Lines cs_, mr_, rd_, we0_, we1_, wait_, latchLow_, latchHigh_;
    AddressLatch low_;
    AddressLatch high_;

    LineState host_;
    Phase phase_ = Phase::Idle;
    Lines strobes_ = 0; ///< those that are low in this cycle
    Target target_;
    std::uint16_t word_ = 0;
    Picoseconds length_{}; ///< that this cycle needs
    Picoseconds began_ = longAgo;
    Picoseconds ended_ = longAgo;
    Picoseconds readEnded_ = longAgo;
};

} // namespace ssd::sim::ssd190x
