// Commands and bits, named as in section 9 of the SSD1961 datasheet.
#pragma once

#include <array>
#include <cstdint>

#include <ssd/types.h>

namespace ssd::ssd196x
{

enum class Command : std::uint8_t {
    SoftReset = 0x01,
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
    SetTearOn = 0x35,
    SetAddressMode = 0x36,
    SetScrollStart = 0x37,
    ExitIdleMode = 0x38,
    EnterIdleMode = 0x39,
    GetScanline = 0x45,
    ReadDdb = 0xa1,
    SetLcdMode = 0xb0,
    GetLcdMode = 0xb1,
    SetHoriPeriod = 0xb4,
    SetVertPeriod = 0xb6,
    SetGpioConf = 0xb8,
    SetGpioValue = 0xba,
    GetGpioStatus = 0xbb,
    SetPostProc = 0xbc,
    SetPwmConf = 0xbe,
    SetLcdGen0 = 0xc0,
    SetGpio0Rop = 0xc8,
    SetDbcConf = 0xd0,
    SetDbcTh = 0xd4,
    SetPll = 0xe0,
    SetPllMn = 0xe2,
    GetPllStatus = 0xe4,
    SetDeepSleep = 0xe5,
    SetLshiftFreq = 0xe6,
    SetPixelDataInterface = 0xf0,
    GetPixelDataInterface = 0xf1,
};

/// The answer to read_ddb.
inline constexpr std::array deviceId{0x01, 0x57, 0x61, 0x01, 0xff};

namespace address_mode
{
constexpr int flipVertical = 1 << 0;
constexpr int flipHorizontal = 1 << 1;
constexpr int rightToLeft = 1 << 2;
constexpr int bgr = 1 << 3;
constexpr int bottomToTop = 1 << 4;
} // namespace address_mode

namespace dbc
{
constexpr int enable = 1 << 0;
constexpr int modeShift = 2;
constexpr int transition = 1 << 5;
constexpr int manualBrightnessOff = 1 << 6;
} // namespace dbc

namespace gpio_conf
{
constexpr int gpio0IsPlain = 1 << 0; ///< of the second parameter
}

namespace lcd_gen
{
constexpr int resetEachFrame = 1 << 7;
constexpr int toggleShift = 3; ///< from here on, of the sixth parameter
constexpr int linesShift = 5;
constexpr int lowInBlank = 1 << 7;
} // namespace lcd_gen

namespace lcd_mode
{
constexpr int lframeActiveHigh = 1 << 0;
constexpr int llineActiveHigh = 1 << 1;
constexpr int lshiftRising = 1 << 2;
constexpr int frc = 1 << 3;
constexpr int enhanceDepth = 1 << 4;
constexpr int dataWidth24 = 1 << 5; ///< SSD1963 only
constexpr int serialRgb = 2 << 5;   ///< of the second parameter
constexpr int serialRgbDummy = 3 << 5;
} // namespace lcd_mode

namespace pll
{
constexpr int enable = 1 << 0;
constexpr int useAsSystemClock = 1 << 1;
constexpr int effectuate = 0x54; ///< bit 2; the others as in the example of 9.68
constexpr int locked = 1 << 2;
} // namespace pll

namespace pwm
{
constexpr int enable = 1 << 0;
constexpr int byDbc = 1 << 3;
} // namespace pwm

constexpr Frequency fastestPll{110'000'000};

/// The frequency that a PWMF of set_pwm_conf gives (9.45).
Frequency pwmFrequency(int setting, Frequency pll);
constexpr int largestPwmSetting = 255;

constexpr int highByte(int value)
{
    return value >> 8 & 0xff;
}

constexpr int lowByte(int value)
{
    return value & 0xff;
}

} // namespace ssd::ssd196x
