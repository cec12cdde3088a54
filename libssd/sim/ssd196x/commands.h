// The commands of the SSD1961, SSD1962 and SSD1963: sections 8 and 9 of the SSD1961's datasheet.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sim/pixel_codec.h"

namespace ssd::sim::ssd196x
{

/// From SetLcdMode on, the code after a setter reads its parameters back.
enum Code : std::uint8_t {
    Nop = 0x00,
    SoftReset = 0x01,
    GetPowerMode = 0x0a,
    GetAddressMode = 0x0b,
    GetDisplayMode = 0x0d,
    GetTearEffectStatus = 0x0e,
    EnterSleepMode = 0x10,
    ExitSleepMode = 0x11,
    EnterPartialMode = 0x12,
    EnterNormalMode = 0x13,
    ExitInvertMode = 0x20,
    EnterInvertMode = 0x21,
    SetGammaCurve = 0x26,
    SetDisplayOff = 0x28,
    SetDisplayOn = 0x29,
    SetColumnAddress = 0x2a,
    SetPageAddress = 0x2b,
    WriteMemoryStart = 0x2c,
    ReadMemoryStart = 0x2e,
    SetPartialArea = 0x30,
    SetScrollArea = 0x33,
    SetTearOff = 0x34,
    SetTearOn = 0x35,
    SetAddressMode = 0x36,
    SetScrollStart = 0x37,
    ExitIdleMode = 0x38,
    EnterIdleMode = 0x39,
    SetPixelFormat = 0x3a,
    WriteMemoryContinue = 0x3c,
    ReadMemoryContinue = 0x3e,
    SetTearScanline = 0x44,
    GetScanline = 0x45,
    ReadDdb = 0xa1,
    SetLcdMode = 0xb0,
    SetHoriPeriod = 0xb4,
    SetVertPeriod = 0xb6,
    SetGpioConf = 0xb8,
    SetGpioValue = 0xba,
    GetGpioStatus = 0xbb,
    SetPostProc = 0xbc,
    SetPwmConf = 0xbe,
    GetPwmConf = 0xbf,
    SetLcdGen0 = 0xc0,
    SetGpio0Rop = 0xc8,
    SetDbcConf = 0xd0,
    GetDbcConf = 0xd1,
    SetDbcTh = 0xd4,
    SetPll = 0xe0,
    SetPllMn = 0xe2,
    GetPllMn = 0xe3,
    GetPllStatus = 0xe4,
    SetDeepSleep = 0xe5,
    SetLshiftFreq = 0xe6,
    SetPixelDataInterface = 0xf0,
};

using Parameters = std::array<std::uint8_t, 9>;

struct Command {
    int code = 0;
    std::string_view name;
    int parameters = 0;    ///< that the host writes
    Parameters usedBits{}; ///< the others read as zero
    Parameters afterReset{};
};

/// Null if the code is reserved or not in the table.
const Command *findCommand(std::uint8_t code);

/// Bits of one parameter, counted from 0, or of the big-endian number that starts there.
struct Field {
    int code;
    int parameter;
    Bits bits;

    /// The same field of signal generator or GPIO `unit`.
    constexpr Field of(int unit) const { return {code + 2 * unit, parameter, bits}; }
};

// clang-format off
inline constexpr Field
    gammaCurve{SetGammaCurve, 0, {0, 4}},
    SC{SetColumnAddress, 0, {0, 16}}, EC{SetColumnAddress, 2, {0, 16}},
    SP{SetPageAddress, 0, {0, 16}}, EP{SetPageAddress, 2, {0, 16}},
    SR{SetPartialArea, 0, {0, 16}}, ER{SetPartialArea, 2, {0, 16}},
    TFA{SetScrollArea, 0, {0, 16}}, VSA{SetScrollArea, 2, {0, 16}}, BFA{SetScrollArea, 4, {0, 16}},
    VSP{SetScrollStart, 0, {0, 16}},
    tearWithLines{SetTearOn, 0, {0}}, tearScanline{SetTearScanline, 0, {0, 16}},
    pagesUpward{SetAddressMode, 0, {7}}, columnsLeftward{SetAddressMode, 0, {6}},
    pagesFirst{SetAddressMode, 0, {5}}, refreshUpward{SetAddressMode, 0, {4}},
    bgrOrder{SetAddressMode, 0, {3}}, flipHorizontal{SetAddressMode, 0, {1}},
    flipVertical{SetAddressMode, 0, {0}},
    panel24Bit{SetLcdMode, 0, {5}}, depthEnhanced{SetLcdMode, 0, {4}}, frc{SetLcdMode, 0, {3}},
    lshiftRising{SetLcdMode, 0, {2}}, llineHigh{SetLcdMode, 0, {1}}, lframeHigh{SetLcdMode, 0, {0}},
    tftType{SetLcdMode, 1, {5, 2}}, HDP{SetLcdMode, 2, {0, 11}}, VDP{SetLcdMode, 4, {0, 11}},
    evenSequence{SetLcdMode, 6, {3, 3}}, oddSequence{SetLcdMode, 6, {0, 3}},
    HT{SetHoriPeriod, 0, {0, 11}}, HPS{SetHoriPeriod, 2, {0, 11}}, HPW{SetHoriPeriod, 4, {0, 7}},
    LPS{SetHoriPeriod, 5, {0, 11}},
    VT{SetVertPeriod, 0, {0, 11}}, VPS{SetVertPeriod, 2, {0, 11}}, VPW{SetVertPeriod, 4, {0, 7}},
    FPS{SetVertPeriod, 5, {0, 11}},
    gpioByLcdc{SetGpioConf, 0, {4, 4}}, gpioIsOutput{SetGpioConf, 0, {0, 4}},
    gpio0IsNormal{SetGpioConf, 1, {0}}, gpioValue{SetGpioValue, 0, {0, 4}},
    contrast{SetPostProc, 0, {0, 8}}, brightness{SetPostProc, 1, {0, 8}},
    saturation{SetPostProc, 2, {0, 8}}, postProcessing{SetPostProc, 3, {0}},
    PWMF{SetPwmConf, 0, {0, 8}}, PWM{SetPwmConf, 1, {0, 8}}, pwmByDbc{SetPwmConf, 2, {3}},
    pwmEnabled{SetPwmConf, 2, {0}}, dbcManual{SetPwmConf, 3, {0, 8}},
    dbcMinimum{SetPwmConf, 4, {0, 8}}, dbcPrescaler{SetPwmConf, 5, {0, 4}},
    resetEachFrame{SetLcdGen0, 0, {7}}, GF{SetLcdGen0, 1, {0, 11}}, GR{SetLcdGen0, 3, {0, 11}},
    lowInBlanking{SetLcdGen0, 5, {7}}, lowInLines{SetLcdGen0, 5, {5, 2}},
    toggleMode{SetLcdGen0, 5, {3, 2}}, GP{SetLcdGen0, 5, {0, 11}},
    ropSource1{SetGpio0Rop, 0, {5, 2}}, ropSource2{SetGpio0Rop, 0, {2, 2}},
    ropSource3{SetGpio0Rop, 0, {0, 2}}, ropTable{SetGpio0Rop, 1, {0, 8}},
    dbcManualOff{SetDbcConf, 0, {6}}, dbcTransition{SetDbcConf, 0, {5}},
    dbcMode{SetDbcConf, 0, {2, 2}}, dbcEnabled{SetDbcConf, 0, {0}},
    TH1{SetDbcTh, 0, {0, 17}}, TH2{SetDbcTh, 3, {0, 17}}, TH3{SetDbcTh, 6, {0, 17}},
    pllSelected{SetPll, 0, {1}}, pllEnabled{SetPll, 0, {0}},
    pllM{SetPllMn, 0, {0, 8}}, pllN{SetPllMn, 1, {0, 5}}, pllEffectuate{SetPllMn, 2, {2}},
    FPR{SetLshiftFreq, 0, {0, 20}},
    pixelInterface{SetPixelDataInterface, 0, {0, 3}};
// clang-format on

/// What commands without parameters switch.
struct Modes {
    bool awake = false;   ///< since exit_sleep_mode
    bool stopped = false; ///< since enter_sleep_mode. After a reset, set_display_on alone will do.
    bool displayOn = false;
    bool partial = false;
    bool scrolling = false;
    bool inverted = false;
    bool idle = false;
    bool tearing = false;

    bool scanning() const { return !stopped && (awake || displayOn); }
};

/// The parameters of every command, and the modes. Starts as after a reset.
class Registers
{
public:
    Registers();

    /// Keeps the PLL's commands (section 9.2).
    void softReset();

    int operator[](Field field) const
    {
        std::uint32_t number = 0;
        for (int byte = 0; byte * 8 < field.bits.shift + field.bits.count; ++byte)
            number = number << 8 | parameters_[field.code][field.parameter + byte];
        return static_cast<int>(field.bits.of(number));
    }
    /// Only for a field that is whole parameters.
    void set(Field field, int value);

    Parameters &parameters(int code) { return parameters_[code]; }
    const Parameters &parameters(int code) const { return parameters_[code]; }

    Size panel() const { return {(*this)[HDP] + 1, (*this)[VDP] + 1}; }

    Modes modes;

private:
    std::array<Parameters, 256> parameters_{};
};

} // namespace ssd::sim::ssd196x
