#include "sim/ssd190x/layers.h"

#include <algorithm>

#include "sim/ssd190x/mode.h"

namespace ssd::sim::ssd190x
{

namespace
{

constexpr int cursorPixelsPerWord = 32 / Cursor::depth;

bool holds(const Rect &area, Point at)
{
    return at.x >= area.x && at.x < area.right() && at.y >= area.y && at.y < area.bottom();
}

Point within(const Rect &area, Point at)
{
    return {at.x - area.x, at.y - area.y};
}

/// What a pair of position registers points at. Bits beyond 1024 pixels are unused (7.2, REG[84h]).
Point positionOf(int x, int y, Size step)
{
    constexpr int longestSide = 1024;
    return {x * step.width % longestSide, y * step.height % longestSide};
}

} // namespace

Walk::Walk(const Registers &registers) : depth(std::max(depthOf(registers), 1)), perWord(32 / depth)
{
    // The pipe starts at corner A, B, D or C of the image (Figures 18-1 to 18-3).
    const int quarterTurns = registers[bits::rotation];
    sideways = quarterTurns % 2 == 1;
    linesBackwards = quarterTurns >= 2;
    wordsBackwards = quarterTurns == 1 || quarterTurns == 2;
}

int Walk::inWord(int count) const
{
    return wordsBackwards ? perWord - 1 - count % perWord : count % perWord;
}

Window::Window(const Walk &walk, const Rect &area, int start, int stride)
    : walk_(walk), area_(area), start_(start), stride_(stride),
      lines_(walk.line({area.width, area.height})),
      wordsPerLine_((walk.along({area.width, area.height}) + walk.perWord - 1) / walk.perWord)
{
}

bool Window::covers(Point at) const
{
    return holds(area_, at);
}

Place Window::placeOf(Point at) const
{
    at = within(area_, at);
    const int down = walk_.line(at) * stride_;
    const int across = walk_.along(at) / walk_.perWord;
    return {start_ + (walk_.linesBackwards ? -down : down) +
                (walk_.wordsBackwards ? -across : across),
            walk_.inWord(walk_.along(at))};
}

std::optional<int> Window::lineOf(int word) const
{
    const WordRange range = words();
    if (word < range.first || word > range.last)
        return {};
    const int offset = word - range.first;
    const int row = stride_ ? std::min(offset / stride_, lines_ - 1) : 0;
    const int column = offset - row * stride_;
    if (column >= wordsPerLine_)
        return {};
    const int line = walk_.linesBackwards ? lines_ - 1 - row : row;
    const int along = (walk_.wordsBackwards ? wordsPerLine_ - 1 - column : column) * walk_.perWord;
    return area_.y + (walk_.sideways ? along : line);
}

WordRange Window::words() const
{
    const int down = (lines_ - 1) * stride_;
    const int across = wordsPerLine_ - 1;
    const int first =
        start_ - (walk_.linesBackwards ? down : 0) - (walk_.wordsBackwards ? across : 0);
    return {first, first + down + across};
}

std::optional<Window> floatingWindow(const Registers &registers, Size glass)
{
    if (!registers[bits::floatingWindow])
        return {};
    const Walk walk(registers);
    const Size step = walk.step();
    const Point first = positionOf(registers[FloatLeft], registers[FloatTop], step);
    const Point last = positionOf(registers[FloatRight], registers[FloatBottom], step);
    const Rect area{first.x, first.y, std::min(last.x + step.width, glass.width) - first.x,
                    std::min(last.y + step.height, glass.height) - first.y};
    if (area.empty())
        return {};
    return Window(walk, area, registers[FloatStart], registers[FloatOffset]);
}

Cursor::Cursor(const Registers &registers, int index) : walk_(registers)
{
    const auto own = [&](Reg reg) { return registers[reg + index * cursorSpacing]; };
    start_ = own(CursorStart);
    blinkTotal_ = own(BlinkTotal);
    blinkOn_ = own(BlinkOn);

    // Sizes count the cursor's own words (Tables 7-19 and 7-20).
    const Size step = walk_.step();
    const Point corner = positionOf(own(CursorX), own(CursorY), step);
    area_ = {corner.x, corner.y, (own(CursorWidth) + 1) * cursorPixelsPerWord / step.height,
             (own(CursorHeight) + 1) * step.height};

    // At 16 bpp these hold RGB565 with its bytes exchanged (section 20).
    std::ranges::transform(std::array{CursorColor1, CursorColor2, CursorColor3}, colors_.begin(),
                           [&](Reg reg) {
                               const unsigned value = own(reg);
                               const unsigned mask = (1U << walk_.depth) - 1;
                               return (walk_.depth == 16 ? value >> 8 | value << 8 : value) & mask;
                           });
}

bool Cursor::covers(Point at) const
{
    return holds(area_, at);
}

Place Cursor::placeOf(Point at) const
{
    at = within(area_, at);
    const Size step = walk_.step();
    const int group = at.y / step.height * (area_.width / step.width) + at.x / step.width;
    const int pixel = group * walk_.perWord + walk_.inWord(walk_.along(at));
    return {start_ + pixel / cursorPixelsPerWord, pixel % cursorPixelsPerWord};
}

WordRange Cursor::words() const
{
    return {start_, start_ + area_.area() / cursorPixelsPerWord - 1};
}

bool Cursor::lit(std::int64_t scan) const
{
    return walk_.depth >= 4 && blinkTotal_ > 0 && scan % blinkTotal_ < blinkOn_;
}

} // namespace ssd::sim::ssd190x
