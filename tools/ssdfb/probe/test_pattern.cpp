#include "probe/test_pattern.h"

#include <algorithm>

#include <fmt/core.h>

#include "probe/font.h"

namespace ssdfb::diagnosis
{
namespace
{

using ssd::Rect;
using Rgb = std::uint32_t;

constexpr Rgb black = 0;
constexpr Rgb red = 0xff0000;
constexpr Rgb green = 0x00ff00;
constexpr Rgb blue = 0x0000ff;
constexpr Rgb white = red | green | blue;

enum class Align { Left, Centre, Right };

/// `count` of the `parts` that lie side by side in an area, from the one at `index`.
Rect across(const Rect &area, int index, int parts, int count = 1)
{
    const int left = area.width * index / parts;
    return {area.x + left, area.y, area.width * (index + count) / parts - left, area.height};
}

Rect down(const Rect &area, int index, int parts, int count = 1)
{
    const Rect turned = across({area.y, area.x, area.height, area.width}, index, parts, count);
    return {turned.y, turned.x, turned.height, turned.width};
}

Rect inset(const Rect &area, int by)
{
    return {area.x + by, area.y + by, std::max(0, area.width - 2 * by),
            std::max(0, area.height - 2 * by)};
}

class TestPattern
{
public:
    explicit TestPattern(ssd::Size size)
        : image_{size, std::vector(size.area(), white)},
          scale_(std::max(1, std::min(size.width / 160, size.height / 120)))
    {
    }

    ssd::Image draw() &&
    {
        const Rect whole{0, 0, image_.size.width, image_.size.height};
        fill(inset(whole, 1), black);

        const Rect inside = inset(whole, 1 + 2 * scale_);
        const int line = std::min((glyphSize.height + 2) * scale_, inside.height / 6);
        const Rect top{inside.x, inside.y, inside.width, line};
        const Rect bottom{inside.x, inside.bottom() - line, inside.width, line};
        label(across(top, 0, 2), {"TOP LEFT", "TL"}, white, Align::Left);
        label(across(top, 1, 2), {"TOP RIGHT", "TR"}, white, Align::Right);
        label(across(bottom, 0, 2), {"BOTTOM LEFT", "BL"}, white, Align::Left);
        label(across(bottom, 1, 2), {"BOTTOM RIGHT", "BR"}, white, Align::Right);

        const Rect middle{inside.x, top.bottom(), inside.width, bottom.y - top.bottom()};
        heading(inset(down(middle, 0, 12, 4), scale_));
        swatches(inset(down(middle, 4, 12, 4), scale_));
        ramps(inset(down(middle, 8, 12, 4), scale_));
        return std::move(image_);
    }

private:
    void heading(const Rect &area)
    {
        const auto [width, height] = image_.size;
        const Rect words = across(area, 0, 3);
        label(down(words, 0, 2), {"UP"}, white, Align::Right);
        label(down(words, 1, 2), {fmt::format("{}x{}", width, height)}, white, Align::Right);
        arrow(across(area, 1, 3));
        // Lines of one pixel, which shimmer if the LCD samples on the wrong edge of its clock.
        paint(across(area, 4, 6), [](int x, int) { return x % 2 ? black : white; });
        paint(across(area, 5, 6), [](int, int y) { return y % 2 ? black : white; });
    }

    void arrow(const Rect &area)
    {
        const int head = std::min(area.height, area.width * 3 / 4) / 2;
        paint(area, [&](int x, int y) {
            return std::abs(x - area.width / 2) <= (y < head ? y : head / 3) ? white : black;
        });
    }

    void swatches(const Rect &area)
    {
        const std::pair<std::string, Rgb> colours[] = {
            {"RED", red},           {"GREEN", green},        {"BLUE", blue},
            {"CYAN", green | blue}, {"MAGENTA", red | blue}, {"YELLOW", red | green}};
        for (int index = 0; const auto &[name, colour] : colours) {
            const Rect swatch = across(down(area, index / 3, 2), index % 3, 3);
            fill(swatch, colour);
            label(swatch, {name, name.substr(0, 1)}, colour & green ? black : white, Align::Centre);
            ++index;
        }
    }

    void ramps(const Rect &area)
    {
        const int steps = std::max(1, area.width - 1);
        for (int index = 0; const Rgb colour : {red, green, blue, white})
            paint(down(area, index++, 4),
                  [&](int x, int) { return colour / 0xff * static_cast<Rgb>(x * 0xff / steps); });
    }

    /// Writes the first of the texts that fits.
    void label(const Rect &area, std::initializer_list<std::string> texts, Rgb colour, Align align)
    {
        const int advance = (glyphSize.width + 1) * scale_;
        const int spareRows = area.height - glyphSize.height * scale_;
        for (const std::string &text : texts) {
            const int spare = area.width - (static_cast<int>(text.size()) * advance - scale_);
            if (spare < 0 || spareRows < 0)
                continue;
            const int left = area.x + spare * static_cast<int>(align) / 2;
            for (int at = 0; const char letter : text)
                glyph(letter, left + advance * at++, area.y + spareRows / 2, colour);
            return;
        }
    }

    void glyph(char letter, int left, int top, Rgb colour)
    {
        for (int y = 0; y < glyphSize.height; ++y)
            for (int x = 0; x < glyphSize.width; ++x)
                if (glyphHasDot(letter, x, y))
                    fill({left + x * scale_, top + y * scale_, scale_, scale_}, colour);
    }

    void fill(const Rect &area, Rgb colour)
    {
        paint(area, [&](int, int) { return colour; });
    }

    /// `colourAt` counts from the area's corner.
    template <typename ColourAt>
    void paint(const Rect &area, ColourAt colourAt)
    {
        for (int y = 0; y < area.height; ++y)
            for (int x = 0; x < area.width; ++x)
                image_.pixels.at((area.y + y) * image_.size.width + area.x + x) = colourAt(x, y);
    }

    ssd::Image image_;
    int scale_;
};

std::string correctionInWords(const SeenCard &seen, const ssd::PanelSettings &panel)
{
    const ssd::PanelSettings right = correctedFor(seen, panel);
    if (right == panel)
        return "nothing to change";
    return fmt::format("rotate = {}, mirror = {}", right.rotate, right.mirror ? "yes" : "no");
}

} // namespace

ssd::PanelSettings correctedFor(const SeenCard &seen, ssd::PanelSettings panel)
{
    panel.mirror ^= seen.mirrored;
    panel.rotate = (panel.rotate + (panel.mirror ? seen.turned : 360 - seen.turned)) % 360;
    panel.bgr ^= seen.redIsBlue;
    return panel;
}

ssd::Image drawTestPattern(ssd::Size size)
{
    return TestPattern(size).draw();
}

std::string testPatternLegend(const ssd::PanelSettings &panel)
{
    const auto row = [](std::string_view arrow, std::string_view plain, std::string_view mirrored) {
        return fmt::format("  {:<19}{:<29}{}\n", arrow, plain, mirrored);
    };
    std::string text = "Hold the panel as it will be used, and put what you see into [panel].\n\n" +
                       row("The arrow points", "and the text is readable", "or is mirrored");
    for (int turned = 0; const char *way : {"up", "left", "down", "right"}) {
        text += row(way, correctionInWords({turned, false}, panel),
                    correctionInWords({turned, true}, panel));
        turned += 90;
    }

    text += fmt::format("\n  RED is blue, and BLUE is red: bgr = {}\n", panel.bgr ? "no" : "yes");
    text += "  A ramp has stripes or jumps back: a data line is at fault; run ssdfb probe\n"
            "  The picture is sheared or speckled: words are lost; run ssdfb probe\n";
    if (panel.chip != ssd::Chip::Ssd1289)
        text += "\nA white line of one pixel runs along all four edges. In [timing]:\n\n"
                "  The left edge is missing: raise hback_porch; the right edge: lower it\n"
                "  The top edge is missing: raise vback_porch; the bottom edge: lower it\n"
                "  The fine lines shimmer or smear: change pixel_clock_inverted\n"
                "  The whole picture flickers: check crystal, then raise pixel_clock\n";
    return text;
}

} // namespace ssdfb::diagnosis
