#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "sim/ssd190x/registers.h"

namespace ssd::sim::ssd190x
{

/// On the glass, from the panel's origin, whatever the rotation.
struct Point {
    int x = 0;
    int y = 0;
};

/// A pixel in RAM: a 32-bit word, and a place among that word's pixels.
struct PixelAddress {
    int word = 0;
    int pixel = 0;
};

/// The 32-bit words from `first` to `last`, which may lie outside RAM.
struct WordRange {
    int first = 0;
    int last = 0;
};

/// The order in which the display pipe walks through an image (section 18).
struct ReadOrder {
    explicit ReadOrder(const Registers &registers);

    /// The line of the image, and the pixel along it, both counted from the panel's origin.
    int line(Point at) const { return sideways ? at.x : at.y; }
    int along(Point at) const { return sideways ? at.y : at.x; }
    /// Where pixel number `count` along a line lies in its word.
    int inWord(int count) const;
    /// The pixels of the glass in one step of a position register (Tables 7-10 and 7-11).
    Size step() const { return sideways ? Size{1, perWord} : Size{perWord, 1}; }

    int depth;
    int perWord;
    bool sideways;
    bool linesBackwards;
    bool wordsBackwards;
};

/// The main window or the floating one.
class Window
{
public:
    /// `start` is the word that holds the area's first pixel; `stride` is in words.
    Window(const ReadOrder &order, const Rect &area, int start, int stride);

    bool covers(Point at) const;
    PixelAddress addressOf(Point at) const;
    /// The first line of the glass that shows a word, if one does.
    std::optional<int> lineOf(int word) const;
    WordRange words() const;

private:
    ReadOrder order_;
    Rect area_;
    int start_;
    int stride_;
    int lines_;
    int wordsPerLine_;
};

/// Empty while it is disabled, or has no part on the glass.
std::optional<Window> floatingWindow(const Registers &registers, Size glass);

/// A cursor has 2 bits a pixel, in the order in which the pipe needs them (sections 20.2 to 20.5).
class Cursor
{
public:
    static constexpr int depth = 2;

    /// `index` is 0 for cursor 1.
    Cursor(const Registers &registers, int index);

    const Rect &area() const { return area_; }
    bool covers(Point at) const;
    PixelAddress addressOf(Point at) const;
    WordRange words() const;
    /// Whether it shows in the scan of this number.
    bool lit(std::int64_t scan) const;
    /// What stands in for the main window's pixel, for a cursor pixel of 1, 2 or 3.
    unsigned color(unsigned pixel) const { return colors_.at(pixel - 1); }

private:
    ReadOrder order_;
    Rect area_;
    int start_;
    int blinkTotal_;
    int blinkOn_;
    std::array<unsigned, 3> colors_{};
};

} // namespace ssd::sim::ssd190x
