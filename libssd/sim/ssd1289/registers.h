// The SSD1289's registers: Table 8-1 and section 9 of its datasheet.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "sim/pixel_codec.h"

namespace ssd::sim::ssd1289
{

inline constexpr Size ramSize{240, 320};

enum Index : std::uint8_t {
    Oscillator = 0x00,
    DriverOutput = 0x01,
    DriveWaveform = 0x02,
    Power1 = 0x03,
    Compare1 = 0x05,
    Compare2 = 0x06,
    DisplayControl = 0x07,
    FrameCycle = 0x0b,
    Power2 = 0x0c,
    Power3 = 0x0d,
    Power4 = 0x0e,
    GateScanStart = 0x0f,
    SleepMode = 0x10,
    EntryMode = 0x11,
    GenericInterface = 0x15,
    HorizontalPorch = 0x16,
    VerticalPorch = 0x17,
    Power5 = 0x1e,
    RamData = 0x22,
    WriteMask1 = 0x23,
    WriteMask2 = 0x24,
    FrameFrequency = 0x25,
    VcomOtp1 = 0x28,
    VcomOtp2 = 0x29,
    Gamma1 = 0x30,
    Gamma2,
    Gamma3,
    Gamma4,
    Gamma5,
    Gamma6,
    Gamma7,
    Gamma8,
    Gamma9 = 0x3a,
    Gamma10,
    Scroll1 = 0x41,
    Scroll2 = 0x42,
    WindowColumns = 0x44,
    WindowTop = 0x45,
    WindowBottom = 0x46,
    Screen1Start = 0x48,
    Screen1End = 0x49,
    Screen2Start = 0x4a,
    Screen2End = 0x4b,
    CursorX = 0x4e,
    CursorY = 0x4f,
};

struct Field {
    Index index;
    Bits bits;
};

// clang-format off
inline constexpr Field
    OSCEN{Oscillator, {0}},
    REV{DriverOutput, {13}}, BGR{DriverOutput, {11}}, SM{DriverOutput, {10}},
    TB{DriverOutput, {9}}, MUX{DriverOutput, {0, 9}},
    ENWS{DriveWaveform, {11}}, WSMD{DriveWaveform, {8}},
    VLE{DisplayControl, {9, 2}}, SPT{DisplayControl, {8}}, GON{DisplayControl, {5}},
    DTE{DisplayControl, {4}}, CM{DisplayControl, {3}}, D{DisplayControl, {0, 2}},
    D1{DisplayControl, {1}},
    DIV{FrameCycle, {6, 2}}, SDIV{FrameCycle, {5}}, SRTN{FrameCycle, {4}}, RTN{FrameCycle, {0, 4}},
    VDV{Power4, {8, 5}},
    SCN{GateScanStart, {0, 9}},
    SLP{SleepMode, {0}},
    VSMode{EntryMode, {15}}, DFM{EntryMode, {13, 2}}, WMode{EntryMode, {10}},
    DMode{EntryMode, {8, 2}}, TY{EntryMode, {6, 2}}, ID1{EntryMode, {5}}, ID0{EntryMode, {4}},
    AM{EntryMode, {3}},
    VFP{VerticalPorch, {8, 7}}, VBP{VerticalPorch, {0, 8}},
    WMR{WriteMask1, {10, 6}}, WMG{WriteMask1, {2, 6}}, WMB{WriteMask2, {2, 6}},
    OSC{FrameFrequency, {12, 4}},
    VL1{Scroll1, {0, 9}}, VL2{Scroll2, {0, 9}},
    HEA{WindowColumns, {8, 8}}, HSA{WindowColumns, {0, 8}},
    VSA{WindowTop, {0, 9}}, VEA{WindowBottom, {0, 9}},
    SS1{Screen1Start, {0, 9}}, SE1{Screen1End, {0, 9}},
    SS2{Screen2Start, {0, 9}}, SE2{Screen2End, {0, 9}},
    XAD{CursorX, {0, 8}}, YAD{CursorY, {0, 9}};
// clang-format on

/// Empty if there is no such register.
std::string_view registerName(std::uint8_t index);

/// Starts with the values after a reset.
class Registers
{
public:
    Registers();

    int operator[](Field field) const
    {
        return static_cast<int>(field.bits.of(words_[field.index]));
    }
    std::uint16_t word(std::uint8_t index) const { return words_[index]; }
    void set(std::uint8_t index, std::uint16_t value) { words_[index] = value; }

    /// The R-C oscillator's rate, which is zero for a value of OSC that the datasheet lacks.
    Frequency oscillator() const;
    /// The power, waveform and gamma fields by name.
    std::map<std::string, int> analogueSettings() const;

private:
    std::array<std::uint16_t, 256> words_{};
};

} // namespace ssd::sim::ssd1289
