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

ReadOrder::ReadOrder(const Registers &registers)
    : depth(std::max(depthOf(registers), 1)), perWord(32 / depth)
{
    // The pipe starts at corner A, B, D or C of the image (Figures 18-1 to 18-3).
    const int quarterTurns = registers[bits::rotation];
    sideways = quarterTurns % 2 == 1;
    linesBackwards = quarterTurns >= 2;
    wordsBackwards = quarterTurns == 1 || quarterTurns == 2;
}

int ReadOrder::inWord(int count) const
{
    return wordsBackwards ? perWord - 1 - count % perWord : count % perWord;
}

Window::Window(const ReadOrder &order, const Rect &area, int start, int stride)
    : order_(order), area_(area), start_(start), stride_(stride),
      lines_(order.line({area.width, area.height})),
      wordsPerLine_((order.along({area.width, area.height}) + order.perWord - 1) / order.perWord)
{
}

bool Window::covers(Point at) const
{
    return holds(area_, at);
}

PixelAddress Window::addressOf(Point at) const
{
    at = within(area_, at);
    const int down = order_.line(at) * stride_;
    const int across = order_.along(at) / order_.perWord;
    return {start_ + (order_.linesBackwards ? -down : down) +
                (order_.wordsBackwards ? -across : across),
            order_.inWord(order_.along(at))};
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
    const int line = order_.linesBackwards ? lines_ - 1 - row : row;
    const int along =
        (order_.wordsBackwards ? wordsPerLine_ - 1 - column : column) * order_.perWord;
    return area_.y + (order_.sideways ? along : line);
}

WordRange Window::words() const
{
    const int down = (lines_ - 1) * stride_;
    const int across = wordsPerLine_ - 1;
    const int first =
        start_ - (order_.linesBackwards ? down : 0) - (order_.wordsBackwards ? across : 0);
    return {first, first + down + across};
}

std::optional<Window> floatingWindow(const Registers &registers, Size glass)
{
    if (!registers[bits::floatingWindow])
        return {};
    const ReadOrder order(registers);
    const Size step = order.step();
    const Point first = positionOf(registers[FloatLeft], registers[FloatTop], step);
    const Point last = positionOf(registers[FloatRight], registers[FloatBottom], step);
    const Rect area{first.x, first.y, std::min(last.x + step.width, glass.width) - first.x,
                    std::min(last.y + step.height, glass.height) - first.y};
    if (area.empty())
        return {};
    return Window(order, area, registers[FloatStart], registers[FloatOffset]);
}

Cursor::Cursor(const Registers &registers, int index) : order_(registers)
{
    const auto own = [&](Reg reg) { return registers[reg + index * cursorSpacing]; };
    start_ = own(CursorStart);
    blinkTotal_ = own(BlinkTotal);
    blinkOn_ = own(BlinkOn);

    // Sizes count the cursor's own words (Tables 7-19 and 7-20).
    const Size step = order_.step();
    const Point corner = positionOf(own(CursorX), own(CursorY), step);
    area_ = {corner.x, corner.y, (own(CursorWidth) + 1) * cursorPixelsPerWord / step.height,
             (own(CursorHeight) + 1) * step.height};

    // At 16 bpp these hold RGB565 with its bytes exchanged (section 20).
    std::ranges::transform(std::array{CursorColor1, CursorColor2, CursorColor3}, colors_.begin(),
                           [&](Reg reg) {
                               const unsigned value = own(reg);
                               const unsigned mask = (1U << order_.depth) - 1;
                               return (order_.depth == 16 ? value >> 8 | value << 8 : value) & mask;
                           });
}

bool Cursor::covers(Point at) const
{
    return holds(area_, at);
}

PixelAddress Cursor::addressOf(Point at) const
{
    at = within(area_, at);
    const Size step = order_.step();
    const int group = at.y / step.height * (area_.width / step.width) + at.x / step.width;
    const int pixel = group * order_.perWord + order_.inWord(order_.along(at));
    return {start_ + pixel / cursorPixelsPerWord, pixel % cursorPixelsPerWord};
}

WordRange Cursor::words() const
{
    return {start_, start_ + area_.area() / cursorPixelsPerWord - 1};
}

bool Cursor::lit(std::int64_t scan) const
{
    return order_.depth >= 4 && blinkTotal_ > 0 && scan % blinkTotal_ < blinkOn_;
}

} // namespace ssd::sim::ssd190x
