// Registers and bits, named as in sections 8 and 9 of the SSD1289 datasheet.
#pragma once

#include <cstdint>

#include <ssd/types.h>

namespace ssd::ssd1289
{

constexpr Size glass{240, 320};

enum class Register : std::uint8_t {
    Oscillation = 0x00, ///< reads as the device code
    DriverOutput = 0x01,
    DriveAc = 0x02,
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
    HorizontalPorch = 0x16,
    VerticalPorch = 0x17,
    Power5 = 0x1e,
    RamData = 0x22,
    WriteMask1 = 0x23,
    WriteMask2 = 0x24,
    FrameFrequency = 0x25,
    Otp1 = 0x28,
    Otp2 = 0x29,
    Gamma1 = 0x30, ///< to 37h
    Gamma9 = 0x3a, ///< and 3Bh
    Scroll1 = 0x41,
    Scroll2 = 0x42,
    HorizontalWindow = 0x44,
    VerticalWindowStart = 0x45,
    VerticalWindowEnd = 0x46,
    FirstScreenStart = 0x48,
    FirstScreenEnd = 0x49,
    SecondScreenStart = 0x4a,
    SecondScreenEnd = 0x4b,
    CursorX = 0x4e,
    CursorY = 0x4f,
};

constexpr int deviceCode = 0x8989;
/// Opens FrameFrequency. It is the only value that may go to Otp1: 000Ah burns the fuses.
constexpr int otpUnlock = 0x0006;

namespace driver_output
{
constexpr int tb = 1 << 9;
constexpr int bgr = 1 << 11;
constexpr int rev = 1 << 13;
} // namespace driver_output

namespace drive_ac
{
constexpr int eor = 1 << 9;
constexpr int lineInversion = 1 << 10; ///< B/C
constexpr int enws = 1 << 11;
} // namespace drive_ac

namespace display_control
{
constexpr int d0 = 1 << 0;
constexpr int d1 = 1 << 1;
constexpr int cm = 1 << 3;
constexpr int dte = 1 << 4;
constexpr int gon = 1 << 5;
constexpr int spt = 1 << 8;
constexpr int vle1 = 1 << 9;
} // namespace display_control

namespace entry_mode
{
constexpr int rightwards = 1 << 4; ///< ID0
constexpr int downwards = 1 << 5;  ///< ID1
constexpr int typeB = 1 << 6;
constexpr int typeC = 2 << 6;
constexpr int colors262k = 2 << 13;
constexpr int colors65k = 3 << 13;
} // namespace entry_mode

} // namespace ssd::ssd1289
