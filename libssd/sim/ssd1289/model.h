#pragma once

#include "sim/command_chip.h"
#include "sim/ssd1289/ram.h"

namespace ssd::sim::ssd1289
{

/// The SSD1289's system interface: an index, and words to or from the register that it names.
class Model final : public CommandChip
{
public:
    Model(const Module &module, SimContext &context);

    void reset() override;
    /// The datasheet gives no figure.
    Picoseconds shortestReset() const override { return 10us; }
    Image glass() const override { return scanout_.glass(module_, ram_.pixels()); }
    Outputs outputs() const override { return scanout_.outputs(); }
    void endFrame() override;
    std::uint64_t tornFrames() override { return scanout_.scan().tornScans(); }

    void write(bool data, std::uint32_t word) override;
    std::uint32_t read(bool data) override;
    bool takesPixels() const override { return index_ == RamData; }
    std::optional<bool> tearingSignal() const override { return scanout_.wsync(); }

private:
    std::optional<std::uint16_t> takeInstruction(bool data, std::uint32_t word);
    std::uint32_t giveInstruction(std::uint16_t value);
    void select(std::uint8_t index);
    void writeRegister(std::uint16_t value);
    bool accepts(std::uint16_t value);
    void checkSequence(const Registers &next);
    void checkReserved(const Registers &next);
    const PixelPacking &packing() const;

    const int lines_;
    Registers registers_;
    Scanout scanout_;
    Ram ram_;
    PixelCodec incoming_;
    PixelCodec outgoing_;

    std::uint8_t index_ = 0;
    std::optional<std::uint8_t> highByte_; ///< on 8 and 9 lines, the first half of a word
    bool highByteIsData_ = false;
    std::optional<std::uint8_t> unreadByte_;
    Picoseconds woke_ = longAgo;
};

} // namespace ssd::sim::ssd1289
