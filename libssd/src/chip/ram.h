// What a chip tells the steps above about its RAM, and what they ask it to write there.
#pragma once

#include <cstdint>
#include <span>

#include "base/canvas.h"

namespace ssd
{

/// The price of writes, in any one unit of the chip's choice.
struct Costs {
    int pixel = 1;
    int move = 0;                ///< to start a rectangle
    int moveInRow = 0;           ///< the same, if the last one started in the same row
    int window = 0;              ///< extra for a rectangle of more than one row
    int row = 0;                 ///< extra for each row after the first
    bool startsAnywhere = false; ///< if not, each Patch::firstLeft is its left edge
    int scroll = 0;              ///< to change Scroll::offset
    int scrollArea = 0;          ///< to change Scroll::top and Scroll::height
};

/// Rows of the glass that show the same rows of RAM, turned by an offset.
struct Scroll {
    int top = 0;
    int height = 0;
    int offset = 0;

    constexpr bool covers(int y) const { return y >= top && y < top + height; }

    constexpr int ramRow(int y) const { return turned(y, offset); }
    constexpr int glassRow(int y) const { return turned(y, height - offset); }

    bool operator==(const Scroll &) const = default;

private:
    constexpr int turned(int y, int by) const
    {
        if (!covers(y))
            return y;
        return y + by < top + height ? y + by : y + by - height;
    }
};

enum class Scrolls { Not, WholeGlass, AnyRows };

/// Makes the RAM words of a chip that holds several pixels in each.
class RowPacker
{
public:
    virtual ~RowPacker() = default;

    virtual int wordsPerRow() const = 0;
    /// `pixels` are XRGB8888. May run on another thread than the rest of the chip's driver.
    virtual void pack(std::span<const std::uint32_t> pixels, int y,
                      std::span<std::uint16_t> words) const = 0;
};

struct RamTraits {
    /// 16 for RGB565; 18 or 24 for XRGB8888, with the bits that the depth lacks clear.
    int depth = 16;
    /// If set, the pixels of Costs and RamUpdate are its words.
    const RowPacker *packer = nullptr;
    /// The chip applies `rotate`, so its RAM has the orientation of the source.
    bool rotates = false;
    Scrolls scrolls = Scrolls::Not;
    Costs costs;
};

/// A rectangle whose pixels, taken row by row, need not be sent from the first to the last.
struct Patch : Rect {
    int firstLeft = x;       ///< where the first row starts
    int lastRight = right(); ///< the first column that the last row leaves out

    constexpr int pixels() const { return area() - (firstLeft - x) - (right() - lastRight); }
};

struct RamUpdate {
    const Canvas &ram;            ///< all of the RAM as it will be afterwards
    std::span<const Patch> rects; ///< the parts to write, in the order of their first rows
    Scroll scroll;
};

} // namespace ssd
