/// @file
/// The settings and features that only the SSD1905 and SSD1906 have.
///
/// Sizes and positions are in the pixels of the frames, so rotation and mirroring apply to them
/// too. What a feature sets appears once the panel shows its first frame.
#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <vector>

#include <ssd/features.h>
#include <ssd/frame.h>

namespace ssd
{

/// The options of the SSD1905 and SSD1906.
struct Ssd190xSettings {
    /// The colours that the driver loads into the chip's look-up table.
    enum class Palette {
        Color, ///< Colours at 4 bits per pixel or more, and greys below that.
        Grey,  ///< Up to 64 greys.
    };
    /// The chip's own dithering on an STN LCD.
    enum class StnDithering {
        No,      ///< 16 shades.
        Static,  ///< 64 shades, with a fixed pattern.
        Dynamic, ///< 64 shades, with a changing pattern.
    };
    /// The byte order of the chip's bus.
    enum class ByteOrder {
        Little, ///< CF4 is low.
        Big,    ///< CF4 is high.
    };

    int bclkDivider = 1; ///< What the pins CF7 and CF6 divide CLKI by: 1 to 4.
    /// The clock at AUXCLK, a second source for the pixel clock: 1 to 66 MHz. Default: none.
    std::optional<Frequency> auxclk;

    Palette palette = Palette::Color;                 ///< GlassType::StnMono is always grey.
    StnDithering stnDithering = StnDithering::Static; ///< For an STN LCD.
    int modRate = 0; ///< Lines between changes of an STN's MOD signal: 1 to 63, or 0 for a frame.

    /// 0 to 2 s. GPO, which switches the LCD's bias, rises this long after the LCD's signals start,
    /// and falls this long before they stop.
    std::chrono::milliseconds biasDelay{50};
    /// Of ContrastPulses. The nearest that the chip can make from CLKI is used.
    Frequency contrastFrequency = 200_kHz;
    /// The chip's GPIO pins that are outputs: 0 to 6, or 4 to 6 with an HR-TFT. Default: none.
    std::vector<int> gpioOutputs;
    std::vector<int> gpioHigh; ///< Those of #gpioOutputs that start high. Default: none.

    /// Reserves RAM for VirtualDisplay. At least the frame's size, with a width that is a multiple
    /// of 32 / depth. Default: none.
    std::optional<Size> virtualSize;
    /// Reserves RAM for FloatingWindow. At most the frame's size, with a width that is a multiple
    /// of 32 / depth. Default: none.
    std::optional<Size> floatingSize;
    /// Reserves RAM for two Cursors of up to this size, which is at most 32x32 on an SSD1905.
    /// Needs a depth of 4 or more. Default: none.
    std::optional<Size> cursorSize;

    /// Where the registers are in the memory window BusSettings::device, in bytes: an even number
    /// from 0 to 256 MiB.
    int registerOffset = 0;
    /// The same for the RAM. Default: 0x20000 on an SSD1905, and 0x40000 on an SSD1906.
    std::optional<int> ramOffset;
    ByteOrder byteOrder = ByteOrder::Little; ///< Big is only for a memory window.

    /// Compares every field.
    bool operator==(const Ssd190xSettings &) const = default;
};

/// A picture larger than the screen, which can be panned. Needs Ssd190xSettings::virtualSize.
class SSD_API VirtualDisplay : public Feature
{
public:
    /// Shows a part of `frame` in place of the panel's own frames.
    /// @throws Error if the frame is not of `virtualSize`, or its stride or buffer is too small.
    virtual void show(const Frame &frame) = 0;
    /// Goes back to the newest of the panel's own frames.
    virtual void hide() = 0;
    /// Chooses the visible part by its top left pixel. It starts at 0, 0.
    /// @param x The column, rounded down to a multiple of 32 / depth.
    /// @param y The row.
    /// @throws Error if the part is not inside the virtual picture.
    virtual void panTo(int x, int y) = 0;
};

/// A second picture above the panel's own. Needs Ssd190xSettings::floatingSize.
class SSD_API FloatingWindow : public Feature
{
public:
    /// Shows the window with `frame` in it.
    /// @throws Error if the frame is not of `floatingSize`, or its stride or buffer is too small.
    virtual void show(const Frame &frame) = 0;
    /// Hides the window, as at the start.
    virtual void hide() = 0;
    /// Moves the window's top left pixel. It starts at 0, 0, and may be off the screen.
    /// @param x The column, rounded down to a multiple of 32 / depth.
    /// @param y The row.
    virtual void moveTo(int x, int y) = 0;
};

/// The picture of a hardware cursor.
struct CursorShape {
    Size size; ///< From 1x1 to Ssd190xSettings::cursorSize.
    /// One value for each pixel, row by row: 0 is transparent, and 1 to 3 select from #colors.
    std::vector<std::uint8_t> pixels;
    std::array<std::uint32_t, 3> colors{}; ///< 0x00RRGGBB. The nearest in the palette is used.
};

/// Two hardware cursors. Needs Ssd190xSettings::cursorSize.
///
/// Cursor 0 is above cursor 1, which is above the floating window. Every function throws Error if
/// `cursor` is not 0 or 1.
class SSD_API Cursors : public Feature
{
public:
    /// Shows `cursor` with `shape`, which is copied.
    /// @throws Error if the shape's size, its number of pixels or a pixel's value is out of range.
    virtual void show(int cursor, const CursorShape &shape) = 0;
    /// Hides `cursor`, as at the start.
    virtual void hide(int cursor) = 0;
    /// Moves a cursor's top left pixel. It starts at 0, 0, and may be off the screen.
    /// @param cursor 0 or 1.
    /// @param x The column. On an SSD1905, if the shape is wider than 33 - 32 / depth, it is
    /// rounded down to a multiple of 32 / depth.
    /// @param y The row.
    virtual void moveTo(int cursor, int x, int y) = 0;
    /// Makes a cursor blink. The times are rounded to whole scans of the LCD.
    /// @param cursor 0 or 1.
    /// @param on How long it is visible: above 0.
    /// @param off How long it is hidden. 0, as at the start, keeps it visible.
    /// @throws Error if a time is out of range, or both together exceed 1022 scans.
    virtual void blink(int cursor, std::chrono::milliseconds on, std::chrono::milliseconds off) = 0;
};

/// Pulses on the pin LCVOUT, which step the contrast voltage of some modules.
class SSD_API ContrastPulses : public Feature
{
public:
    /// Sends `count` pulses, and returns after the last. A restart does not repeat them.
    /// @throws Error if `count` is outside 1 to 256, before the first frame, and during sleep.
    virtual void pulse(int count) = 0;
};

} // namespace ssd
