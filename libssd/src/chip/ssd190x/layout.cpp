#include "chip/ssd190x/layout.h"

#include "base/names.h"
#include "chip/ssd190x/host_bus.h"
#include "chip/ssd190x/palette.h"
#include "chip/ssd190x/variants.h"

namespace ssd::ssd190x
{
namespace
{

constexpr int depths[] = {16, 8, 4, 2, 1};
constexpr int widestSideways = 512; // REG[14h]
constexpr int longestStride = 1023 * fetchBytes;
constexpr int cursorUnit = 16; // a multiple of every unit in Tables 7-19 and 7-20
constexpr int shallowestCursorDepth = 4;

bool tooWideToTurn(const PanelSettings &panel)
{
    return panel.rotate % 180 != 0 && *panel.width > widestSideways;
}

Surface surfaceAt(int address, Size size, int depth)
{
    return {address, size, roundedUp(size.width * depth, 8 * fetchBytes) / 8};
}

Layout layoutAt(const Settings &settings, int depth)
{
    const PanelSettings &panel = settings.panel;
    const Ssd190xSettings &own = settings.ssd190x;
    Layout layout{.depth = depth, .quarterTurns = panel.rotate / 90, .mirror = panel.mirror};
    Size size = frameSizeOf(panel);
    if (tooWideToTurn(panel) || (layout.fromRight() && size.width % layout.step() != 0)) {
        layout.quarterTurns = 0;
        size = {*panel.width, *panel.height};
    }

    // A cursor has room to be drawn at any pixel of its first double word.
    Size tile;
    if (own.cursorSize)
        tile = {std::min(roundedUp(own.cursorSize->width + layout.step() - 1, cursorUnit),
                         variantOf(panel.chip).largestCursor),
                roundedUp(own.cursorSize->height, cursorUnit)};

    layout.page = surfaceAt(0, size, depth);
    layout.virtualPicture = surfaceAt(0, own.virtualSize.value_or(Size{}), depth);
    const auto stack = [&](int pages) {
        const int used = std::max((pages - 1) * layout.secondPage() + layout.page.bytes(),
                                  layout.virtualPicture.bytes());
        layout.flips = pages == 2;
        layout.floating = surfaceAt(used, own.floatingSize.value_or(Size{}), depth);
        layout.cursors[0] = surfaceAt(layout.floating.end(), tile, cursorDepth);
        layout.cursors[1] = surfaceAt(layout.cursors[0].end(), tile, cursorDepth);
    };
    stack(2);
    if (panel.tearFree == TearFree::No || layout.bytes() > reachableRam(settings))
        stack(1);
    return layout;
}

/// One of the optional pictures, and the sizes that it may have.
struct Layer {
    const char *key;
    std::optional<Size> size;
    Size least;
    Size most;
};

std::array<Layer, 3> layersOf(const Settings &settings)
{
    constexpr int longestSide = 8192;
    const Ssd190xSettings &own = settings.ssd190x;
    const Size source = frameSizeOf(settings.panel);
    const int cursor = variantOf(settings.panel.chip).largestCursor;
    return {{{"ssd190x.virtual_size", own.virtualSize, source, {longestSide, longestSide}},
             {"ssd190x.floating_size", own.floatingSize, {1, 1}, source},
             {"ssd190x.cursor_size", own.cursorSize, {1, 1}, {cursor, cursor}}}};
}

bool checkLayerSizes(const Settings &settings, Problems &problems)
{
    bool sound = true;
    for (const auto &[key, size, least, most] : layersOf(settings)) {
        if (size && (size->width < least.width || size->height < least.height ||
                     size->width > most.width || size->height > most.height)) {
            problems.error(key, "{}x{} is out of reach; it must be from {}x{} to {}x{}",
                           size->width, size->height, least.width, least.height, most.width,
                           most.height);
            sound = false;
        }
    }
    return sound;
}

/// The chip places its layers by whole double words, and only in a picture that it turns itself.
void checkLayersAt(const Settings &settings, const Layout &layout, Problems &problems)
{
    const Ssd190xSettings &own = settings.ssd190x;
    const int step = layout.step();
    const int width = frameSizeOf(settings.panel).width;
    for (const Layer &layer : layersOf(settings)) {
        if (!layer.size)
            continue;
        const bool isCursor = layer.key == std::string_view("ssd190x.cursor_size");
        if (tooWideToTurn(settings.panel))
            problems.error(layer.key,
                           "the chip cannot turn an LCD wider than {} on its side, and so has no "
                           "layers there; remove that key, or set rotate to 0 or 180",
                           widestSideways);
        else if (isCursor && layout.depth < shallowestCursorDepth)
            problems.error(layer.key, "cursors need a depth of {} or more, not {}",
                           shallowestCursorDepth, layout.depth);
        else if (width % step != 0)
            problems.error(layer.key,
                           "at {} bpp this needs a source whose width is a multiple of {}, not "
                           "{}; remove that key, or choose another depth",
                           layout.depth, step, width);
        else if (!isCursor && layer.size->width % step != 0)
            problems.error(layer.key, "at {} bpp the width must be a multiple of {}; use {}x{}",
                           layout.depth, step, roundedUp(layer.size->width, step),
                           layer.size->height);
    }
    if (layout.virtualPicture.stride > longestStride)
        problems.error("ssd190x.virtual_size", "at {} bpp the width can be {} at most, not {}",
                       layout.depth, longestStride * 8 / layout.depth, own.virtualSize->width);
}

std::optional<int> deepestThatFits(const Settings &settings, int deepest)
{
    for (const int depth : depths)
        if (depth <= deepest && layoutAt(settings, depth).bytes() <= reachableRam(settings))
            return depth;
    return {};
}

} // namespace

/// The start addresses of the pages differ in one byte, which any port writes in one cycle.
int Layout::secondPage() const
{
    return roundedUp(page.bytes(), 0x100 * fetchBytes);
}

Rect Layout::inRam(Rect part, int width) const
{
    if (mirror)
        part.x = width - part.right();
    return part;
}

int Layout::startOf(const Surface &surface, const Rect &part) const
{
    const int row = fromBottom() ? part.bottom() - 1 : part.y;
    const int column = fromRight() ? part.right() - 1 : part.x;
    return (surface.address + row * surface.stride) / fetchBytes + column / step();
}

Rect Layout::positionOf(const Rect &part) const
{
    const int along = (fromRight() ? page.size.width - part.right() : part.x) / step();
    const int down = fromBottom() ? page.size.height - part.bottom() : part.y;
    const int length = part.width / step();
    return sideways() ? Rect{down, along, part.height, length}
                      : Rect{along, down, length, part.height};
}

Layout layoutOf(const Settings &resolved)
{
    return layoutAt(resolved, *resolved.panel.depth);
}

void resolveLayout(Settings &settings, Problems &problems)
{
    PanelSettings &panel = settings.panel;
    const auto chip = nameOf(panel.chip);
    if (panel.depth && std::ranges::count(depths, *panel.depth) == 0) {
        problems.error("panel.depth", "the {} has a depth of 1, 2, 4, 8 or 16, not {}", chip,
                       *panel.depth);
        return;
    }
    if (!checkLayerSizes(settings, problems))
        return;

    // 8 bpp already has every grey that the chip can show.
    const char *blamed = panel.depth ? "panel.depth" : "panel.width";
    const auto fitting = deepestThatFits(settings, panel.depth.value_or(isGrey(settings) ? 8 : 16));
    panel.depth = panel.depth.value_or(fitting.value_or(1));
    const Layout layout = layoutOf(settings);
    if (fitting == panel.depth) {
        checkLayersAt(settings, layout, problems);
        return;
    }
    const int ram = reachableRam(settings);
    problems.error(blamed, "at {} bpp the pictures need {} bytes, but {} {} bytes of RAM; {}",
                   layout.depth, layout.bytes(),
                   ram < variantOf(panel.chip).ramBytes ? "the address pins reach"
                                                        : fmt::format("the {} has", chip),
                   ram, fitting ? fmt::format("set depth = {}", *fitting) : "make them smaller");
}

} // namespace ssd::ssd190x
