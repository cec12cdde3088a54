#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <ssd/types.h>

#include "sim/context.h"

namespace ssd::sim::ssd190x
{

/// Where the two datasheets differ. Section numbers are the same in both, except within 7.2.
struct Variant {
    std::string_view name;
    int ramBytes;
    std::uint8_t productCode;
    int stnSpareLines; ///< that VT needs beyond VDPS + VDP + 1 on passive glass
    int maxLineStart;  ///< REG[22h]
    int maxFrameWidth; ///< REG[24h]
    int maxCursorSide;
    bool extended; ///< has REG[134h], and HR-TFT signals for any size of glass
};

/// Throws Error for a chip of another family.
const Variant &variantOf(Chip chip);

/// The address of each register's lowest byte (7.2).
enum Reg : std::uint32_t {
    BufferSize = 0x01,
    Configuration = 0x02,
    ProductCode = 0x03,
    MemoryClock = 0x04,
    PixelClock = 0x05,
    LutWriteData = 0x08,
    LutWriteAddress = 0x0b,
    LutReadData = 0x0c,
    LutReadAddress = 0x0f,
    PanelType = 0x10,
    ModRate = 0x11,
    HorizontalTotal = 0x12,
    HorizontalPeriod = 0x14,
    HorizontalStart = 0x16,
    VerticalTotal = 0x18,
    VerticalPeriod = 0x1c,
    VerticalStart = 0x1e,
    LinePulseWidth = 0x20,
    LinePulseStart = 0x22,
    FramePulseWidth = 0x24,
    FramePulseStart = 0x26,
    FrameStartOffset = 0x30,
    FrameStopOffset = 0x34,
    HrTftOutput = 0x38,
    Gpio1Start = 0x3a,
    Gpio1Stop = 0x3b,
    Gpio0Start = 0x3c,
    Gpio0Stop = 0x3e,
    Gpio2Delay = 0x40,
    StnDepth = 0x45,
    Dithering = 0x50,
    DisplayMode = 0x70,
    SpecialEffects = 0x71,
    MainStart = 0x74,
    MainOffset = 0x78,
    FloatStart = 0x7c,
    FloatOffset = 0x80,
    FloatLeft = 0x84,
    FloatTop = 0x88,
    FloatRight = 0x8c,
    FloatBottom = 0x90,
    PowerSaving = 0xa0,
    SoftwareReset = 0xa2,
    ScratchPad = 0xa4,
    GpioDirection = 0xa8,
    GpioInputEnable = 0xa9,
    GpioLevels = 0xac,
    GpoControl = 0xad,
    PulseControl = 0xb0,
    PulseClock = 0xb1,
    BurstLength = 0xb2,
    PwmDuty = 0xb3,
    CursorFeature = 0xc0,
    BlinkTotal = 0xc4, ///< from here to CursorColor3: cursor 1's
    BlinkOn = 0xc8,
    CursorStart = 0xcc,
    CursorX = 0xd0,
    CursorY = 0xd4,
    CursorWidth = 0xd8,
    CursorHeight = 0xdc,
    CursorColor1 = 0xe0,
    CursorColor2 = 0xe4,
    CursorColor3 = 0xe8,
    CommandInit = 0x134,
};

/// How far cursor 2's registers lie above cursor 1's.
inline constexpr std::uint32_t cursorSpacing = 0x28;

/// Some bits of a register.
struct Bits {
    Reg reg;
    int lowest;
    int count = 1;
};

namespace bits
{
inline constexpr Bits mclkDivide{MemoryClock, 4, 2};
inline constexpr Bits pclkDivide{PixelClock, 4, 3};
inline constexpr Bits pclkSource{PixelClock, 0, 2};
inline constexpr Bits colorStn{PanelType, 7};
inline constexpr Bits color{PanelType, 6};
inline constexpr Bits dataWidth{PanelType, 4, 2};
inline constexpr Bits largeHrTft{PanelType, 3};
inline constexpr Bits panelKind{PanelType, 0, 3};
inline constexpr Bits lineActiveHigh{LinePulseWidth, 7};
inline constexpr Bits lineWidth{LinePulseWidth, 0, 7};
inline constexpr Bits frameActiveHigh{FramePulseWidth, 7};
inline constexpr Bits frameWidth{FramePulseWidth, 0, 3};
inline constexpr Bits gpio1Programmed{HrTftOutput, 6};
inline constexpr Bits gpioProgrammed{HrTftOutput, 5};
inline constexpr Bits shiftSwapped{HrTftOutput, 4};
inline constexpr Bits dynamicDithering{Dithering, 7};
inline constexpr Bits blank{DisplayMode, 7};
inline constexpr Bits ditheringOff{DisplayMode, 6};
inline constexpr Bits hardwareInvert{DisplayMode, 5};
inline constexpr Bits softwareInvert{DisplayMode, 4};
inline constexpr Bits depth{DisplayMode, 0, 3};
inline constexpr Bits wordSwap{SpecialEffects, 7};
inline constexpr Bits byteSwap{SpecialEffects, 6};
inline constexpr Bits floatingWindow{SpecialEffects, 4};
inline constexpr Bits rotation{SpecialEffects, 0, 2};
inline constexpr Bits verticalBlank{PowerSaving, 7};
inline constexpr Bits memoryDown{PowerSaving, 3};
inline constexpr Bits powerSaving{PowerSaving, 0};
inline constexpr Bits gpo{GpoControl, 7};
inline constexpr Bits pwmHigh{PulseControl, 7};
inline constexpr Bits pwmEnable{PulseControl, 4};
inline constexpr Bits cvHigh{PulseControl, 3};
inline constexpr Bits cvBusy{PulseControl, 2};
inline constexpr Bits cvStart{PulseControl, 1};
inline constexpr Bits cvEnable{PulseControl, 0};
inline constexpr Bits pwmDivide{PulseClock, 4, 4};
inline constexpr Bits cvDivide{PulseClock, 1, 3};
inline constexpr Bits pulsesFromAuxclk{PulseClock, 0};
inline constexpr std::array<Bits, 2> cursorEnable{{{CursorFeature, 7}, {CursorFeature, 6}}};
} // namespace bits

/// The stored bits of all registers. What a write sets off is the Controller's business.
class Registers
{
public:
    explicit Registers(const Variant &variant);

    const Variant &variant() const { return *variant_; }

    /// Whether the chip has a register byte at this address.
    bool exists(std::uint32_t address) const;
    /// Stores the bits that exist, and reports the rest. False if there is nothing to write to.
    bool write(std::uint32_t address, std::uint8_t value, SimContext &context);
    /// As the host reads it, status bits aside.
    std::uint8_t read(std::uint32_t address) const;
    /// For what the chip itself puts there.
    void set(std::uint32_t address, std::uint8_t value) { bytes_.at(address) = value; }

    /// All bytes of the register that starts at `address`.
    int operator[](std::uint32_t address) const;
    int operator[](Bits field) const
    {
        return bytes_[field.reg] >> field.lowest & ((1 << field.count) - 1);
    }

private:
    const Variant *variant_;
    std::array<std::uint8_t, CommandInit + 1> bytes_{};
};

} // namespace ssd::sim::ssd190x
