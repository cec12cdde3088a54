#include "sim/ssd190x/registers.h"

#include <fmt/core.h>

namespace ssd::sim::ssd190x
{

namespace
{

constexpr Variant ssd1905{"SSD1905", 80 * 1024, 0b000101, 1, 0x3fe, 6, 32, false};
constexpr Variant ssd1906{"SSD1906", 256 * 1024, 0b011110, 0, 0x3ff, 7, 1 << 14, true};

enum class Access { ReadWrite, ReadOnly, WriteOnly };

struct RegisterInfo {
    Reg reg;
    std::string_view name;
    std::uint32_t bits1905; ///< those that exist, over all of the register's bytes
    std::uint32_t bits1906;
    Access access = Access::ReadWrite;
    std::uint32_t ignored = 0; ///< status and don't-care bits: a write may hold anything there

    std::uint32_t bits(const Variant &variant) const
    {
        return variant.extended ? bits1906 : bits1905;
    }
};

// Section 7.2 of both datasheets.
constexpr RegisterInfo registerRows[] = {
    {BufferSize, "Display Buffer Size", 0xff, 0xff, Access::ReadOnly},
    {Configuration, "Configuration Readback", 0xff, 0xff, Access::ReadOnly},
    {ProductCode, "Product / Revision Code", 0xff, 0xff, Access::ReadOnly},
    {MemoryClock, "Memory Clock Configuration", 0x30, 0x30},
    {PixelClock, "Pixel Clock Configuration", 0x73, 0x73},
    {LutWriteData, "Look-Up Table Write Data", 0xfcfcfc, 0xfcfcfc, Access::WriteOnly, 0x030303},
    {LutWriteAddress, "Look-Up Table Write Address", 0xff, 0xff, Access::WriteOnly},
    {LutReadData, "Look-Up Table Read Data", 0xfcfcfc, 0xfcfcfc, Access::ReadOnly},
    {LutReadAddress, "Look-Up Table Read Address", 0xff, 0xff, Access::WriteOnly},
    {PanelType, "Panel Type", 0xfb, 0xff},
    {ModRate, "MOD Rate", 0x3f, 0x3f},
    {HorizontalTotal, "Horizontal Total", 0x7f, 0x7f},
    {HorizontalPeriod, "Horizontal Display Period", 0x7f, 0x7f},
    {HorizontalStart, "Horizontal Display Period Start Position", 0x3ff, 0x3ff},
    {VerticalTotal, "Vertical Total", 0x3ff, 0x3ff},
    {VerticalPeriod, "Vertical Display Period", 0x3ff, 0x3ff},
    {VerticalStart, "Vertical Display Period Start Position", 0x3ff, 0x3ff},
    {LinePulseWidth, "LLINE Pulse Width", 0xff, 0xff},
    {LinePulseStart, "LLINE Pulse Start Position", 0x3ff, 0x3ff},
    {FramePulseWidth, "LFRAME Pulse Width", 0x87, 0x87},
    {FramePulseStart, "LFRAME Pulse Start Position", 0x3ff, 0x3ff},
    {FrameStartOffset, "LFRAME Pulse Start Offset", 0x3ff, 0x3ff},
    {FrameStopOffset, "LFRAME Pulse Stop Offset", 0x3ff, 0x3ff},
    {HrTftOutput, "HR-TFT Special Output", 0x3f, 0x7f},
    {Gpio1Start, "GPIO1 Pulse Start", 0, 0xff},
    {Gpio1Stop, "GPIO1 Pulse Stop", 0, 0xff},
    {Gpio0Start, "GPIO0 Pulse Start", 0xff, 0xff},
    {Gpio0Stop, "GPIO0 Pulse Stop", 0xff, 0xff},
    {Gpio2Delay, "GPIO2 Pulse Delay", 0xff, 0xff},
    {StnDepth, "STN Color Depth Control", 0x01, 0x01},
    {Dithering, "Dithering Control", 0x80, 0x80},
    {DisplayMode, "Display Mode", 0xf7, 0xf7},
    {SpecialEffects, "Special Effects", 0xd3, 0xd3},
    {MainStart, "Main Window Display Start Address", 0x1ffff, 0x1ffff},
    {MainOffset, "Main Window Line Address Offset", 0x3ff, 0x3ff},
    {FloatStart, "Floating Window Display Start Address", 0x1ffff, 0x1ffff},
    {FloatOffset, "Floating Window Line Address Offset", 0x3ff, 0x3ff},
    {FloatLeft, "Floating Window Start Position X", 0x3ff, 0x3ff},
    {FloatTop, "Floating Window Start Position Y", 0x3ff, 0x3ff},
    {FloatRight, "Floating Window End Position X", 0x3ff, 0x3ff},
    {FloatBottom, "Floating Window End Position Y", 0x3ff, 0x3ff},
    {PowerSaving, "Power Saving Configuration", 0x01, 0x01, Access::ReadWrite, 0x88},
    {SoftwareReset, "Software Reset", 0x01, 0x01, Access::WriteOnly},
    {ScratchPad, "Scratch Pad", 0xffff, 0xffff},
    {GpioDirection, "GPIO Configuration 0", 0x7f, 0x7f},
    {GpioInputEnable, "GPIO Configuration 1", 0x80, 0x80},
    {GpioLevels, "GPIO Status/Control 0", 0x7f, 0x7f},
    {GpoControl, "GPIO Status/Control 1", 0x80, 0x80},
    {PulseControl, "PWM Clock / CV Pulse Control", 0x9b, 0x9b, Access::ReadWrite, 0x04},
    {PulseClock, "PWM Clock / CV Pulse Configuration", 0xff, 0xff},
    {BurstLength, "CV Pulse Burst Length", 0xff, 0xff},
    {PwmDuty, "PWM Duty Cycle", 0xff, 0xff},
    {CursorFeature, "Cursor Feature", 0xc0, 0xc0},
    {BlinkTotal, "Cursor Blink Total", 0x3ff, 0x3ff},
    {BlinkOn, "Cursor Blink On", 0x3ff, 0x3ff},
    {CursorStart, "Cursor Memory Start", 0x1ffff, 0x1ffff},
    {CursorX, "Cursor Position X", 0x3ff, 0x3ff},
    {CursorY, "Cursor Position Y", 0x3ff, 0x3ff},
    {CursorWidth, "Cursor Horizontal Size", 0x1f, 0x3ff},
    {CursorHeight, "Cursor Vertical Size", 0x1f, 0x3ff},
    {CursorColor1, "Cursor Color Index1", 0xffff, 0xffff},
    {CursorColor2, "Cursor Color Index2", 0xffff, 0xffff},
    {CursorColor3, "Cursor Color Index3", 0xffff, 0xffff},
    {CommandInit, "Command Initialization", 0, 0xff},
};

/// One byte of a row.
struct RegisterByte {
    const RegisterInfo *row = nullptr;
    int shift = 0;

    std::uint8_t of(std::uint32_t whole) const { return static_cast<std::uint8_t>(whole >> shift); }
};

constexpr auto registerBytes = [] {
    std::array<RegisterByte, CommandInit + 1> bytes{};
    for (const RegisterInfo &row : registerRows)
        for (int byte = 0; row.bits1906 >> 8 * byte; ++byte) {
            bytes[row.reg + byte] = {&row, 8 * byte};
            if (row.reg >= BlinkTotal && row.reg <= CursorColor3)
                bytes[row.reg + byte + cursorSpacing] = {&row, 8 * byte};
        }
    return bytes;
}();

RegisterByte registerAt(std::uint32_t address)
{
    return address < registerBytes.size() ? registerBytes[address] : RegisterByte{};
}

/// The bits that are marked "1": they read so, and must be written so (7.2).
std::uint8_t fixedOnes(const Variant &variant, std::uint32_t address)
{
    return address == Dithering && !variant.extended ? 0x01 : 0;
}

} // namespace

const Variant &variantOf(Chip chip)
{
    if (chip != Chip::Ssd1905 && chip != Chip::Ssd1906)
        throw Error("only the SSD1905 and SSD1906 sit on the sram bus");
    return chip == Chip::Ssd1905 ? ssd1905 : ssd1906;
}

Registers::Registers(const Variant &variant) : variant_(&variant)
{
    bytes_[BufferSize] = static_cast<std::uint8_t>(variant.ramBytes / 4096);
    bytes_[ProductCode] = static_cast<std::uint8_t>(variant.productCode << 2);
    bytes_[PowerSaving] = 1;
    bytes_[Dithering] = fixedOnes(variant, Dithering);
}

bool Registers::exists(std::uint32_t address) const
{
    const RegisterByte byte = registerAt(address);
    return byte.row && byte.of(byte.row->bits(*variant_));
}

bool Registers::write(std::uint32_t address, std::uint8_t value, SimContext &context)
{
    const RegisterByte byte = registerAt(address);
    const auto refuse = [&](std::string_view rule, std::string_view why) {
        context.rules.report(rule, [&] {
            return fmt::format("{:02X}h was written to REG[{:02X}h], {} (7.2)", value, address,
                               why);
        });
        return false;
    };
    // A 16-bit write cannot help filling the gap beside a one-byte register.
    if (!byte.row && value == 0 && exists(address ^ 1))
        return false;
    if (!byte.row)
        return refuse("unknown-register", "which does not exist");
    if (context.commandLog)
        context.commandLog(fmt::format("REG[{:02X}h] {}: {:02x}", address, byte.row->name, value));
    if (!exists(address))
        return refuse("ssd1906-only", "which only the SSD1906 has");
    if (byte.row->access == Access::ReadOnly)
        return refuse("read-only-register", "which is read-only");

    const std::uint8_t stored = byte.of(byte.row->bits(*variant_));
    const std::uint8_t ones = fixedOnes(*variant_, address);
    if (value & ~(stored | ones | byte.of(byte.row->ignored)))
        refuse("reserved-bits", "setting bits that must be 0");
    if (ones & ~value)
        refuse("reserved-bits", "clearing a bit that must be 1");
    bytes_[address] = static_cast<std::uint8_t>((bytes_[address] & ~stored) | (value & stored));
    return true;
}

std::uint8_t Registers::read(std::uint32_t address) const
{
    const RegisterInfo *row = registerAt(address).row;
    return row && row->access != Access::WriteOnly ? bytes_[address] : 0;
}

int Registers::operator[](std::uint32_t address) const
{
    const RegisterInfo *row = registerBytes.at(address).row;
    int value = 0;
    for (int byte = 0; row->bits1906 >> 8 * byte; ++byte)
        value |= bytes_[address + byte] << 8 * byte;
    return value;
}

} // namespace ssd::sim::ssd190x
