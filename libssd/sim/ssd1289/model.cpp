#include "sim/ssd1289/model.h"

#include <utility>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim::ssd1289
{

namespace
{

constexpr std::uint16_t deviceCode = 0x8989;
constexpr std::uint16_t otpUnlock = 0x0006;
constexpr std::uint16_t otpFire = 0x000a;
constexpr int dfm262k = 0b10;
constexpr int largestVdv = 0b10110;
constexpr MinimumTime wakeUp{30ms, "the wait from leaving sleep mode to DTE", "SSD1289 16.1"};

constexpr BusTiming parallelTiming{
    .source = "SSD1289 Tables 13-1 and 13-2",
    .writeLow = 50ns,
    .writeHigh = 50ns,
    .writeCycle = 100ns,
    .readLow = 500ns,
    .beforeRead = 50ns,
    .afterRead = 500ns,
    .access = 250ns,
    .outputHold = 100ns,
    .dataSetup = 5ns,
    .dataHold = 5ns,
};

// Section 15.3.
constexpr std::array<Bits, 3> sixOfEachByte{{{18, 6}, {10, 6}, {2, 6}}};
constexpr PixelPacking on8Lines65k{8, 16, channels565};
constexpr PixelPacking on8Lines262k{8, 24, sixOfEachByte};
constexpr PixelPacking on9Lines{9, 18, channels666};
constexpr PixelPacking on16Lines65k{16, 16, channels565};
constexpr PixelPacking on18Lines{18, 18, channels666};
constexpr std::array on16LinesByType{
    PixelPacking{16, 24, sixOfEachByte},
    PixelPacking{16, 32, {{{26, 6}, {18, 6}, {2, 6}}}},
    PixelPacking{16, 32, {{{26, 6}, {18, 6}, {10, 6}}}},
};

// Section 15.2: on 9 and 18 lines an instruction leaves out D0 and D9.
constexpr Bits upperOf18{10, 8};
constexpr Bits lowerOf18{1, 8};

} // namespace

Model::Model(const Module &module, SimContext &context)
    : CommandChip(module, context), lines_(chipLines(module)), scanout_(registers_, context.now),
      ram_(registers_, scanout_, context)
{
    busTiming_ = parallelTiming;
    reset();
}

void Model::reset()
{
    commandList_.flush();
    registers_ = {};
    scanout_.follow();
    ram_.reset(colourAfterReset());
    incoming_.start(packing());
    index_ = Oscillator;
    highByte_ = unreadByte_ = {};
}

void Model::endFrame()
{
    // Only now, for the start and the end are written one after the other.
    if (registers_[SS1] > registers_[SE1] || (registers_[SPT] && registers_[SS2] > registers_[SE2]))
        context_.rules.report("bad-window"_rule, [] {
            return "a partial screen ends before it starts (SSD1289 R48h to R4Bh)";
        });
    commandList_.flush();
    scanout_.scan().endFrame();
}

void Model::write(bool data, std::uint32_t word)
{
    if (data && index_ == RamData && !highByte_) [[likely]] {
        if (const std::optional<Colour> pixel = incoming_.put(word); pixel && !registers_[WMode]) {
            ram_.write(*pixel);
            commandList_.pixel();
        }
    } else if (const std::optional<std::uint16_t> value = takeInstruction(data, word)) {
        if (data)
            writeRegister(*value);
        else
            select(static_cast<std::uint8_t>(*value));
    } else if (data && index_ == RamData) {
        highByte_.reset();
        write(data, word);
    }
}

std::optional<std::uint16_t> Model::takeInstruction(bool data, std::uint32_t word)
{
    if (lines_ == 16)
        return static_cast<std::uint16_t>(word);
    if (lines_ == 18)
        return static_cast<std::uint16_t>(upperOf18.of(word) << 8 | lowerOf18.of(word));

    const auto byte = static_cast<std::uint8_t>(lines_ == 9 ? lowerOf18.of(word) : word);
    if (highByte_ && highByteIsData_ == data) {
        const auto value = static_cast<std::uint16_t>(*highByte_ << 8 | byte);
        highByte_.reset();
        return value;
    }
    if (highByte_)
        context_.rules.report("incomplete-word"_rule, [] {
            return "D/C changed after one byte; an index and a value each take two (SSD1289 15.2)";
        });
    highByte_ = byte;
    highByteIsData_ = data;
    return {};
}

std::uint32_t Model::read(bool data)
{
    if (!data)
        return giveInstruction(static_cast<std::uint16_t>(scanout_.scanLine() << 8));
    if (index_ == RamData)
        return outgoing_.get([&] { return ram_.read(); });
    if (index_ == Oscillator)
        return giveInstruction(context_.faults.idReadsZero ? 0 : deviceCode);
    return giveInstruction(registers_.word(index_));
}

std::uint32_t Model::giveInstruction(std::uint16_t value)
{
    const std::uint32_t high = value >> 8;
    const auto low = static_cast<std::uint8_t>(value);
    if (lines_ == 16)
        return value;
    if (lines_ == 18)
        return high << upperOf18.shift | low << lowerOf18.shift;

    const std::uint32_t byte = unreadByte_.value_or(high);
    unreadByte_ = unreadByte_ ? std::nullopt : std::optional(low);
    return lines_ == 9 ? byte << lowerOf18.shift : byte;
}

void Model::select(std::uint8_t index)
{
    if (incoming_.midPixel())
        context_.rules.report("incomplete-word"_rule, [] {
            return "an index came in the middle of a pixel (SSD1289 15.3)";
        });
    const std::string_view name = registerName(index);
    if (name.empty())
        context_.rules.report("unknown-command"_rule, [&] {
            return fmt::format("there is no register R{:02X}h (SSD1289 Table 8-1)", index);
        });
    commandList_.begin(index, name.empty() ? "unknown" : name);

    index_ = index;
    unreadByte_.reset();
    incoming_.start(packing());
    outgoing_.start(packing());
    if (index == RamData)
        ram_.open();
}

const PixelPacking &Model::packing() const
{
    if (lines_ == 9 || lines_ == 18)
        return lines_ == 9 ? on9Lines : on18Lines;
    if (registers_[DFM] != dfm262k)
        return lines_ == 8 ? on8Lines65k : on16Lines65k;
    return lines_ == 8 ? on8Lines262k : on16LinesByType[registers_[TY] % on16LinesByType.size()];
}

void Model::writeRegister(std::uint16_t value)
{
    commandList_.parameter(value, 4);
    if (!accepts(value))
        return;
    if (index_ == CursorX) {
        ram_.setX(static_cast<int>(XAD.bits.of(value)));
    } else if (index_ == CursorY) {
        ram_.setY(static_cast<int>(YAD.bits.of(value)));
    } else if (index_ < WindowColumns || index_ > WindowBottom) {
        Registers next = registers_;
        next.set(index_, value);
        checkSequence(next);
        checkReserved(next);
        if (next.oscillator() == 0_Hz || value == registers_.word(index_))
            return;
        if (index_ == Scroll1 || index_ == Scroll2)
            scanout_.scan().noteChange(0);
        registers_ = next;
        scanout_.follow();
    }
    registers_.set(index_, value);
}

bool Model::accepts(std::uint16_t value)
{
    if (index_ == VcomOtp1 && value == otpFire)
        context_.rules.report("otp-write"_rule, [] {
            return "R28h = 000Ah fires the one-time programming of VCOM (SSD1289 R28h)";
        });
    if ((index_ == FrameFrequency || index_ == VcomOtp2) &&
        registers_.word(VcomOtp1) != otpUnlock) {
        context_.rules.report("register-locked"_rule, [&] {
            return fmt::format("R{:02X}h needs R28h = 0006h first (SSD1289 Table 8-1)", index_);
        });
        return false;
    }
    if ((index_ == CursorX || index_ == CursorY) && registers_[SLP]) {
        context_.rules.report("access-in-sleep"_rule, [] {
            return "the RAM address cannot be set in sleep mode (SSD1289 R4Eh)";
        });
        return false;
    }
    return !registerName(index_).empty();
}

void Model::checkSequence(const Registers &next)
{
    if (registers_[SLP] && !next[SLP]) {
        woke_ = context_.now;
        if (!registers_[DTE])
            context_.trace.preserve(wakeUp.time);
    }
    if (!registers_[DTE] && next[DTE]) {
        if (registers_[OSCEN] && !registers_[SLP] && registers_[GON] && registers_[D1])
            context_.require("power-sequence"_rule, woke_, wakeUp);
        else
            context_.rules.report("power-sequence"_rule, [] {
                return "DTE must come last: R07h = 0021h, R00h = 1, R07h = 0023h, R10h = 0, 30 ms, "
                       "R07h = 0033h (SSD1289 16.1)";
            });
    }
    if (registers_[OSCEN] && !next[OSCEN] && registers_[D1] && !registers_[SLP])
        context_.rules.report("power-sequence"_rule, [] {
            return "the oscillator was stopped while the LCD was driven (SSD1289 16.2)";
        });
}

void Model::checkReserved(const Registers &next)
{
    const int lastGate = ramSize.height - 1;
    if ((index_ == DriverOutput && next[MUX] > lastGate) ||
        (index_ == GateScanStart && next[SCN] > lastGate) ||
        (index_ == Screen1End && next[SE1] > lastGate) ||
        (index_ == Screen2End && next[SE2] > lastGate) ||
        (index_ == Power4 && next[VDV] > largestVdv) ||
        (index_ == EntryMode && (next[DFM] < dfm262k || next[TY] >= std::ssize(on16LinesByType))) ||
        next.oscillator() == 0_Hz)
        context_.rules.report("reserved-value"_rule, [&] {
            return fmt::format("R{0:02X}h = {1:04X}h holds a reserved value (SSD1289 R{0:02X}h)",
                               index_, next.word(index_));
        });
}

} // namespace ssd::sim::ssd1289
