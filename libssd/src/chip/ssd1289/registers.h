// How pixels and cycles go to an SSD1289.
#pragma once

#include "chip/packing.h"
#include "internal/ssd1289_registers.h"

namespace ssd::ssd1289
{

/// The code is that of the entry mode.
inline constexpr PixelMode pixelModes[] = {
    {8, 16, Packing::Rgb565On8, entry_mode::colors65k},
    {8, 18, Packing::Rgb888On8, entry_mode::colors262k},
    {9, 18, Packing::Rgb666On9, entry_mode::colors262k},
    {16, 16, Packing::Rgb565On16, entry_mode::colors65k},
    {16, 18, Packing::Rgb888On16, entry_mode::colors262k},
    {18, 18, Packing::Rgb666On18, entry_mode::colors262k},
};

inline PixelMode modeOf(const Settings &resolved)
{
    using namespace entry_mode;
    if (resolved.ssd1289.packing == Ssd1289Packing::B)
        return {16, 18, Packing::RedGreenThenLowBlue, colors262k | typeB};
    if (resolved.ssd1289.packing == Ssd1289Packing::C)
        return {16, 18, Packing::RedGreenThenHighBlue, colors262k | typeC};
    return pixelModeOf(resolved, pixelModes);
}

/// Tables 13-1 to 13-3.
inline constexpr BusTiming busTiming{.writeActive = 50ns,
                                     .writeIdle = 50ns,
                                     .dataSetup = 5ns,
                                     .addressSetup = 1ns,
                                     .readActive = 500ns,
                                     .readIdle = 500ns,
                                     .serialCycle = 77ns};

} // namespace ssd::ssd1289
