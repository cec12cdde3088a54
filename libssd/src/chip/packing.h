// How pixels are cut into bus words (SSD1289 15.3, SSD1961 Table 7-1).
#pragma once

#include <span>

#include "base/problems.h"
#include "bus/bus_types.h"
#include "chip/ram.h"
#include "chip/ram_access.h"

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

constexpr int burstRows = 8; ///< at the most

/// Cuts a patch into bursts of a few rows, so that a lost or doubled word shifts no more than
/// those. Each needs an address, which costs as much as `addressPixels` pixels.
template <typename Write>
void forEachBurst(const Patch &patch, int addressPixels, Write write)
{
    constexpr int pixelsForEachOfAddress = 128;
    const int rows =
        std::min(burstRows, (pixelsForEachOfAddress * addressPixels - 1) / patch.width + 1);
    for (int y = patch.y; y < patch.bottom(); y += rows) {
        const int height = std::min(rows, patch.bottom() - y);
        write(Patch{{patch.x, y, patch.width, height},
                    y == patch.y ? patch.firstLeft : patch.x,
                    y + height == patch.bottom() ? patch.lastRight : patch.right()});
    }
}

/// Reads up to RamAccess::longestRead pixels and one more, as 0x00RRGGBB with the bits that they
/// lack clear.
void readPixels(BusReader &reader, Packing packing, std::span<std::uint32_t> pixels);

/// Compares those of a run with the canvas, in the bits of 0x00RRGGBB that `mask` has.
Mismatch comparePixels(std::span<const std::uint32_t> read, const Canvas &canvas, const Rect &run,
                       std::uint32_t mask);

/// Reads an area, in runs that are short enough for `read(run, pixels)`.
template <typename Read>
std::vector<std::uint32_t> readInRuns(const Rect &area, Read read)
{
    std::vector<std::uint32_t> pixels(area.area());
    std::span rest(pixels);
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); x += RamAccess::longestRead) {
            const int width = std::min(RamAccess::longestRead, area.right() - x);
            read(Rect{x, y, width, 1}, rest.first(width));
            rest = rest.subspan(width);
        }
    }
    return pixels;
}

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
