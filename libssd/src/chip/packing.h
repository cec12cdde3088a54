// How pixels are cut into bus words (SSD1289 15.3, SSD1961 Table 7-1).
#pragma once

#include <span>

#include "base/problems.h"
#include "bus/bus_types.h"
#include "chip/ram.h"

namespace ssd
{

/// Red, green and blue form one stream of bits, which is cut into words, highest bit first.
enum class Packing {
    Rgb565On16,
    Rgb565On8,
    Rgb666On18,
    Rgb666On9,
    Rgb888On24,
    Rgb888On16, ///< two pixels in three words
    Rgb888On12,
    Rgb888On8,
    RedGreenThenLowBlue,  ///< the SSD1289's type B
    RedGreenThenHighBlue, ///< its type C
};

/// The words that two pixels take.
int wordsPerPair(Packing packing);

/// Sends the patch's pixels as data, row by row.
void writePixels(CommandBus &bus, Packing packing, const Canvas &canvas, const Patch &patch);

/// Reads `count` pixels as data, and returns them as 0x00RRGGBB with the bits that they lack clear.
std::vector<std::uint32_t> readPixels(BusReader &reader, Packing packing, int count);

/// A row of a chip's table of packings. The first row for a width is its default.
struct PixelMode {
    int width;
    int depth;
    Packing packing;
    int code; ///< that selects it in the chip
};

/// Fills in the depth, or reports that the table has no row for the bus's width and that depth.
void resolveDepth(Settings &settings, std::span<const PixelMode> modes, Problems &problems);
const PixelMode &pixelModeOf(const Settings &resolved, std::span<const PixelMode> modes);

} // namespace ssd
