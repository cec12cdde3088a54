/// @file
/// The settings and features that only the SSD1289 has.
#pragma once

#include <optional>
#include <vector>

#include <ssd/features.h>

namespace ssd
{

/// How 18-bit pixels are sent on 16 data lines.
enum class Ssd1289Packing {
    A, ///< Two pixels in three words.
    B, ///< One pixel in two words, with blue in the low byte.
    C, ///< One pixel in two words, with blue in the high byte.
};

/// The options of the SSD1289.
struct Ssd1289Settings {
    /// Five 16-bit values, for R03h, R0Ch, R0Dh, R0Eh and R1Eh. They set the LCD's voltages, so
    /// take them from the module's maker. Bits 12 to 8 of R0Eh are at most 0x16. Empty takes the
    /// values for the common 3.2 inch modules.
    std::vector<int> power;
    /// Ten 16-bit values, for R30h to R37h, R3Ah and R3Bh. Empty takes the usual ones, as above.
    std::vector<int> gamma;
    /// 50 to 80 Hz, in steps of 5. By default it is left alone, which is 65 Hz after a reset.
    std::optional<Frequency> frameRate;
    Ssd1289Packing packing = Ssd1289Packing::A; ///< B and C need a depth of 18 on 16 lines.
    bool flipHorizontal = false;                ///< The LCD's columns are wired from the right.
    bool flipVertical = false;                  ///< The LCD's rows are wired from the bottom.
    bool normallyBlack = false;                 ///< For an LCD that otherwise shows a negative.

    /// Compares every field.
    bool operator==(const Ssd1289Settings &) const = default;
};

/// A PartialDisplay with two bands of rows. PartialDisplay::showAllRows() ends it.
class SSD_API SplitDisplay : public Feature
{
public:
    /// Drives two bands of the LCD's 320 rows, whatever the rotation.
    /// @param first The top row of the upper band, from 0.
    /// @param count Its number of rows, from 1.
    /// @param secondFirst The top row of the lower band, from `first + count`.
    /// @param secondCount Its number of rows, from 1.
    /// @throws Error if a band is not inside the LCD, or the bands overlap or are out of order.
    virtual void showBands(int first, int count, int secondFirst, int secondCount) = 0;
};

/// Protects chosen bits of every pixel from later frames. Hardware scrolling is off meanwhile.
class SSD_API WriteMask : public Feature
{
public:
    /// Sends the newest frame in full, and then applies the mask.
    /// @param mask The bits of 0x00RRGGBB that keep their value. 0, as at the start, protects none.
    /// @throws Error if `mask` is above 0xffffff.
    virtual void setWriteMask(std::uint32_t mask) = 0;
};

} // namespace ssd
