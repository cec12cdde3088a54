#include "sim/ssd190x/model.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "sim/ssd190x/checks.h"

namespace ssd::sim::ssd190x
{

namespace
{

// Table 5-6.
constexpr unsigned strapGeneric1 = 0b011;
constexpr unsigned strapGpioInputs = 1 << 3;
constexpr unsigned strapBigEndianBus = 1 << 4;

} // namespace

Model::Model(const Module &module, SimContext &context)
    : module_(module), context_(context), registers_(variantOf(module.chip)),
      memory_(registers_.variant()), scanout_(registers_, memory_, module_, context),
      outputPins_(registers_, module_, context), recovery_{periods(3, module.crystal),
                                                           "the wait after RESET#",
                                                           "Table 5-1: 3 BCLK"}
{
    follow(registers_);
}

void Model::reset()
{
    follow(std::exchange(registers_, Registers(registers_.variant())));
    initialised_ = false;
    memoryDownAt_ = Picoseconds::max();
    if (std::exchange(heldInReset_, context_.inReset))
        released_ = context_.now;
}

/// The datasheets give no figure. The chip is synchronous, so it is taken to need one clock.
Picoseconds Model::shortestReset() const
{
    return periods(1, module_.crystal);
}

void Model::cycleStarts()
{
    context_.require("reset-recovery", released_, recovery_);
}

void Model::strapBigEndian(bool bigEndian)
{
    bigEndian_ = bigEndian;
    scanout_.setBigEndian(bigEndian);
}

Outputs Model::outputs() const
{
    Outputs outputs;
    scanout_.measure(outputs);
    outputPins_.measure(outputs);
    return outputs;
}

void Model::write(Space space, std::uint32_t address, std::uint16_t word, Lanes lanes)
{
    if (space == Space::Ram)
        return writeRam(address, word, lanes);
    if (lanes & LowLane)
        writeRegister(address, static_cast<std::uint8_t>(word));
    if (lanes & HighLane)
        writeRegister(address + 1, static_cast<std::uint8_t>(word >> 8));
}

void Model::writeByte(Space space, std::uint32_t address, std::uint8_t value)
{
    write(space, address & ~1U, static_cast<std::uint16_t>(value << 8 | value),
          address & 1 ? HighLane : LowLane);
}

std::uint16_t Model::read(Space space, std::uint32_t address)
{
    if (space == Space::Ram)
        return ramAnswers(address) ? storedWord(address) : 0;
    if (!registers_.exists(address) && !registers_.exists(address + 1))
        context_.rules.report("unknown-register", [&] {
            return fmt::format("REG[{:02X}h] was read, which does not exist (7.2)", address);
        });
    return static_cast<std::uint16_t>(readRegister(address) | readRegister(address + 1) << 8);
}

void Model::writeRegister(std::uint32_t address, std::uint8_t value)
{
    context_.trace.line("reg");
    context_.trace.value(address, 2);
    context_.trace.value(value, 2);

    const Registers before = registers_;
    if (!registers_.write(address, value, context_))
        return;
    checkValue(registers_, address, context_.rules);

    // A host may probe the scratch pad, or make sure that all is off, before it initialises.
    const bool initialises =
        registers_.read(address) != before.read(address) && (address & ~1U) != ScratchPad;
    if (initialises && !initialised_ && registers_.exists(CommandInit))
        context_.rules.report("command-init", [&] {
            return fmt::format("REG[{:02X}h] was set before 0 was written to REG[134h] (7.2.8)",
                               address);
        });

    act(address, before);
    follow(before);
}

void Model::act(std::uint32_t address, const Registers &before)
{
    switch (address) {
    case LutWriteAddress:
        for (int byte = 0; byte < 3; ++byte)
            memory_.lut.at(registers_[LutWriteAddress]).at(byte) =
                static_cast<std::uint8_t>(registers_[LutWriteData] >> 8 * byte);
        break;
    case LutReadAddress:
        for (int byte = 0; byte < 3; ++byte)
            registers_.set(LutReadData + byte, memory_.lut.at(registers_[LutReadAddress]).at(byte));
        break;
    case SoftwareReset:
        if (!registers_[SoftwareReset])
            break;
        registers_ = Registers(before.variant());
        memoryDownAt_ = Picoseconds::max();
        if (before.variant().extended) // only RESET# clears it
            registers_.set(StnDepth, before.read(StnDepth));
        break;
    case PowerSaving: // Table 10-13
        memoryDownAt_ =
            registers_[bits::powerSaving]
                ? std::min(memoryDownAt_, context_.now + periods(20 * scanout_.mode().memoryDivider,
                                                                 module_.crystal))
                : Picoseconds::max();
        [[fallthrough]];
    case GpoControl:
        if (registers_[bits::powerSaving] && registers_[bits::gpo])
            context_.rules.report("bias-order", [&] {
                return address == GpoControl
                           ? "the bias (GPO) went on before the panel's signals (10.3.1)"
                           : "the panel's signals went off before the bias (GPO) (10.3.2)";
            });
        break;
    case CommandInit:
        initialised_ = true;
        break;
    default:
        break;
    }
}

void Model::follow(const Registers &before)
{
    scanout_.follow(before);
    outputPins_.follow(before);
    longestCycle_ = periods(8 + 5 * scanout_.mode().memoryDivider, module_.crystal);
}

std::uint8_t Model::readRegister(std::uint32_t address) const
{
    const auto flag = [](Bits field, bool set) { return unsigned{set} << field.lowest; };
    unsigned value = registers_.read(address);
    if (address == Configuration)
        value = strapGeneric1 | (outputPins_.strappedAsOutputs() ? 0 : strapGpioInputs) |
                (bigEndian_ ? strapBigEndianBus : 0);
    else if (address == PowerSaving)
        value |= flag(bits::verticalBlank, scanout_.inVerticalBlank()) |
                 flag(bits::memoryDown, context_.now >= memoryDownAt_);
    else if (address == GpioLevels)
        value = outputPins_.gpioStatus();
    else if (address == PulseControl)
        value |= flag(bits::cvBusy, outputPins_.bursting());
    return static_cast<std::uint8_t>(value);
}

void Model::writeRam(std::uint32_t address, std::uint16_t word, Lanes lanes)
{
    const std::uint16_t old = storedWord(address);
    const unsigned merged = (word & bitsOf(lanes)) | (old & ~bitsOf(lanes));

    // A trace has only whole words, so a byte goes in with the neighbour that it leaves alone.
    if (context_.trace.active()) {
        if (address != nextTraced_ || !context_.trace.continues("mem")) {
            context_.trace.line("mem");
            context_.trace.value(address, 1);
        }
        context_.trace.value(merged, 4);
        nextTraced_ = address + 2;
    }

    if (!ramAnswers(address) || merged == old)
        return;
    memory_.ram[address] = static_cast<std::uint8_t>(merged);
    memory_.ram[address + 1] = static_cast<std::uint8_t>(merged >> 8);
    scanout_.ramChanged(static_cast<int>(address / 4));
}

std::uint16_t Model::storedWord(std::uint32_t address) const
{
    if (address >= memory_.ram.size())
        return 0;
    return static_cast<std::uint16_t>(memory_.ram[address] | memory_.ram[address + 1] << 8);
}

bool Model::ramAnswers(std::uint32_t address)
{
    if (address >= memory_.ram.size()) {
        context_.rules.report("outside-ram", [&] {
            return fmt::format("address {:X}h is past the {}'s {} KB (6.4)", address,
                               registers_.variant().name, memory_.ram.size() / 1024);
        });
        return false;
    }
    if (registers_[bits::powerSaving]) {
        context_.rules.report("ram-in-power-saving", [] {
            return "RAM cannot be read or written until REG[A0h] bit 0 is cleared (Table 12-1)";
        });
        return false;
    }
    return true;
}

} // namespace ssd::sim::ssd190x
