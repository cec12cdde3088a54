#pragma once

#include <cstdint>

#include "sim/model.h"
#include "sim/ssd190x/output_pins.h"
#include "sim/ssd190x/scanout.h"

namespace ssd::sim::ssd190x
{

/// What M/R# selects.
enum class Space { Registers, Ram };

/// The bytes of a word that a write carries. The low byte has the even address.
enum Lanes : unsigned { LowLane = 1, HighLane = 2, BothLanes = 3 };

constexpr unsigned bitsOf(Lanes lanes)
{
    return (lanes & LowLane ? 0x00ff : 0) | (lanes & HighLane ? 0xff00 : 0);
}

/// An SSD1905 or SSD1906 behind its host interface: little-endian words at even byte addresses.
class Model final : public sim::Model
{
public:
    Model(const Module &module, SimContext &context);

    void write(Space space, std::uint32_t address, std::uint16_t word, Lanes lanes);
    std::uint16_t read(Space space, std::uint32_t address);
    /// `address` may be odd.
    void writeByte(Space space, std::uint32_t address, std::uint8_t value);

    /// Reports a cycle that starts too soon after RESET#.
    void cycleStarts();
    /// The longest that a cycle takes (Table 10-4, t7).
    Picoseconds longestCycle() const { return longestCycle_; }
    /// For those who reach the chip without pins: lets the time of one cycle pass.
    void passCycle() { context_.now += longestCycle_; }

    /// Sets CF4.
    void strapBigEndian(bool bigEndian);
    void driveGpio(unsigned levels) { outputPins_.driveGpio(levels); }
    SimContext &context() { return context_; }

    void reset() override;
    Picoseconds shortestReset() const override;
    Image glass() const override { return scanout_.glass(outputPins_.inverted()); }
    Outputs outputs() const override;
    void endFrame() override { scanout_.endFrame(); }
    std::uint64_t tornFrames() override { return scanout_.tornFrames(); }

private:
    void writeRegister(std::uint32_t address, std::uint8_t value);
    void act(std::uint32_t address, const Registers &before);
    void follow(const Registers &before);
    std::uint8_t readRegister(std::uint32_t address) const;
    void writeRam(std::uint32_t address, std::uint16_t word, Lanes lanes);
    std::uint16_t storedWord(std::uint32_t address) const;
    bool ramAnswers(std::uint32_t address);

    Module module_;
    SimContext &context_;
    Registers registers_;
    Memory memory_;
    Scanout scanout_;
    OutputPins outputPins_;
    MinimumTime recovery_;

    bool bigEndian_ = false;
    bool initialised_ = false; ///< REG[134h] has been written
    bool heldInReset_ = false;
    Picoseconds released_ = longAgo;
    Picoseconds memoryDownAt_ = Picoseconds::max();
    Picoseconds longestCycle_{};
    std::uint32_t nextTraced_ = 0; ///< the address that continues the trace's `mem` line
};

} // namespace ssd::sim::ssd190x
