#pragma once

#include "base/names.h"

namespace ssd::ssd190x
{

struct Variant {
    int ramBytes;
    int addressLines; ///< from A1 up
    int productCode;
    int longestFramePulse; ///< in lines
    int stnBlankLines;     ///< the least (10.4)
    int largestCursor;
    int cursorSizeBytes;
    int ditheringOnes; ///< the bits of REG[50h] that must be written as 1
    bool needsCommandInit;
    bool anyHrTftSize;
};

constexpr Variant variantOf(Chip chip)
{
    constexpr Variant ssd1905{80 * 1024, 16, 0b000101, 7, 2, 32, 1, 0b1, false, false};
    constexpr Variant ssd1906{256 * 1024, 17, 0b011110, 8, 1, 1024, 2, 0b0, true, true};
    return chip == Chip::Ssd1905 ? ssd1905 : ssd1906;
}

constexpr int roundedUp(int value, int unit)
{
    return (value + unit - 1) / unit * unit;
}

/// `unit` is a power of two, and `value` may be negative.
constexpr int roundedDown(int value, int unit)
{
    return value & -unit;
}

} // namespace ssd::ssd190x
