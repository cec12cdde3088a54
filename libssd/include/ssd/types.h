/// @file
/// Basic types: frequency, geometry, chips, buses, signals and the exception.
#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>

/// Marks a symbol that the shared library exports.
#define SSD_API __attribute__((visibility("default")))

/// Everything in libssd.
namespace ssd
{

/// A frequency. Write one as `10_MHz`, with `using namespace ssd::literals`.
struct Frequency {
    std::int64_t hertz = 0; ///< In Hz.

    /// Orders by frequency.
    auto operator<=>(const Frequency &) const = default; // NOLINT(modernize-use-nullptr)
};

/// Suffixes for whole numbers of Hz, kHz and MHz. Write 33.3 MHz as `33'300_kHz`.
inline namespace literals
{

/// `count` Hz.
constexpr Frequency operator""_Hz(unsigned long long count)
{
    return {static_cast<std::int64_t>(count)};
}

/// `count` kHz.
constexpr Frequency operator""_kHz(unsigned long long count)
{
    return {static_cast<std::int64_t>(count) * 1'000};
}

/// `count` MHz.
constexpr Frequency operator""_MHz(unsigned long long count)
{
    return {static_cast<std::int64_t>(count) * 1'000'000};
}

} // namespace literals

/// The size of a picture.
struct Size {
    int width = 0;  ///< In pixels.
    int height = 0; ///< In pixels.

    /// The number of pixels.
    constexpr int area() const { return width * height; }
    /// Compares every field.
    bool operator==(const Size &) const = default;
};

/// A rectangle of pixels. The top left pixel of a picture is at 0, 0.
struct Rect {
    int x = 0;      ///< The left column.
    int y = 0;      ///< The top row.
    int width = 0;  ///< In pixels.
    int height = 0; ///< In pixels.

    /// The first column to the right of the rectangle.
    constexpr int right() const { return x + width; }
    /// The first row below the rectangle.
    constexpr int bottom() const { return y + height; }

    /// The number of pixels, if it is not empty().
    constexpr int area() const { return width * height; }
    /// Whether the width or the height is 0 or less.
    constexpr bool empty() const { return width <= 0 || height <= 0; }
    /// Compares every field.
    bool operator==(const Rect &) const = default;
};

/// The LCD controller on the module.
enum class Chip {
    Ssd1289, ///< Built into a 240x320 TFT.
    Ssd1961, ///< RAM for 640x480 pixels.
    Ssd1962, ///< Assumed to have RAM for 864x480 pixels.
    Ssd1963, ///< RAM for 864x480 pixels.
    Ssd1905, ///< 80 KB of RAM.
    Ssd1906, ///< 256 KB of RAM.
};

/// The kind of glass: the bare LCD that the chip drives.
enum class GlassType {
    Tft,            ///< A TFT with parallel RGB lines. Every chip.
    SerialRgb,      ///< A TFT with 8 lines and 3 clocks per pixel. SSD196x.
    SerialRgbDummy, ///< The same with a fourth, dummy clock. SSD196x.
    HrTft,          ///< Sharp's HR-TFT. SSD190x.
    StnMono,        ///< A monochrome STN. SSD190x.
    StnColor,       ///< A colour STN. SSD190x.
};

/// The bus between the host and the chip.
enum class BusType {
    Intel8080,    ///< Parallel, with WR# and RD#. SSD1289 and SSD196x.
    Motorola6800, ///< Parallel, with E and R/W#. SSD1289 and SSD196x.
    Spi,          ///< SPI with a D/C# line. SSD1289.
    Spi3Wire,     ///< SPI with D/C# sent as a ninth bit. SSD1289.
    SpiParallel,  ///< SPI into shift registers that drive a 16-bit 8080 bus. SSD1289 and SSD196x.
    Sram,         ///< Address and data lines, as on a static RAM. SSD190x.
};

/// The line that clocks a 6800 bus.
enum class Strobe6800 {
    E,  ///< E, which is Signal::Rd.
    Cs, ///< CS#.
};

/// Which byte of a 16-bit word a latch holds, where the host has only 8 data lines.
enum class LatchedByte {
    None, ///< There is no latch.
    Low,  ///< D7..D0.
    High, ///< D15..D8.
};

/// How the host drives its GPIO lines.
enum class PortType {
    Auto,  ///< The fastest of Bcm, Rp1 and Gpiod that works on this board.
    Gpiod, ///< Through libgpiod. Works on any Linux board, but is slow.
    Bcm,   ///< Through the GPIO registers of a Raspberry Pi Zero to 4. GPIO 0 to 31.
    Rp1,   ///< Through the GPIO registers of a Raspberry Pi 5. GPIO 0 to 27.
    Sim,   ///< No hardware: a simulated board and chip. GPIO 0 to 63.
};

/// The board that PortType::Sim simulates.
enum class Host {
    Pi1,     ///< Raspberry Pi 1.
    Pi2,     ///< Raspberry Pi 2.
    Pi3,     ///< Raspberry Pi 3 or Zero 2.
    Pi4,     ///< Raspberry Pi 4.
    Pi5,     ///< Raspberry Pi 5.
    Generic, ///< Any board, driven through libgpiod.
    PiZero,  ///< Raspberry Pi Zero or Zero W.
};

/// A control line between the host and the module. A name that ends in # is active low.
enum class Signal {
    Dc,        ///< D/C#, which many modules call RS.
    Wr,        ///< WR#; R/W# on a 6800 bus.
    Rd,        ///< RD#; E on a 6800 bus.
    Cs,        ///< CS#.
    Reset,     ///< RESET#.
    Te,        ///< TE, the chip's tearing-effect output; WSYNC on the SSD1289.
    Latch,     ///< Enables the data latch while high. See BusSettings::latch.
    Backlight, ///< Turns the backlight on while high, unless BacklightSettings::activeLow.
    Mr,        ///< SRAM bus: M/R#, which selects RAM or registers.
    We0,       ///< SRAM bus: WE0#, which writes the low byte.
    We1,       ///< SRAM bus: WE1#, which writes the high byte.
    Wait,      ///< SRAM bus: WAIT#, an output of the chip.
    LatchLow,  ///< SRAM bus: passes D7..D0 to A8..A1 while high.
    LatchHigh, ///< SRAM bus: passes D15..D8 to A16..A9 while high.
    TouchCs,   ///< The touch controller's CS#.
    TouchClk,  ///< Its DCLK. May be one of PinSettings::data too.
    TouchDin,  ///< Its DIN. May be another of PinSettings::data too.
    TouchDout, ///< Its DOUT.
    TouchIrq,  ///< Its PENIRQ#. Without it, the controller is polled.
};

/// The exception that libssd throws. `what()` names the cause and, if one is known, the fix.
class SSD_API Error : public std::runtime_error
{
public:
    using std::runtime_error::runtime_error;
};

} // namespace ssd
