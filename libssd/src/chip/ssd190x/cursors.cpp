#include "chip/ssd190x/cursors.h"

namespace ssd::ssd190x
{
namespace
{

constexpr int longestBlink = 1023; // scans

} // namespace

CursorLayers::CursorLayers(Context &context)
    : context_(context), layout_(context.layout), tile_(layout_.cursors[0].size),
      words_(layout_.cursors[0].bytes() / 2)
{
}

CursorLayers::Cursor &CursorLayers::at(int cursor)
{
    if (cursor < 0 || cursor >= std::ssize(cursors_))
        throw Error(fmt::format("there is no cursor {}; the chip has 0 and 1", cursor));
    return cursors_[cursor];
}

void CursorLayers::show(int cursor, const CursorShape &shape)
{
    const auto [width, height] = shape.size;
    const Size room = *context_.settings.ssd190x.cursorSize;
    if (width < 1 || height < 1 || width > room.width || height > room.height)
        throw Error(fmt::format("the cursor is {}x{}, but cursor_size allows 1x1 to {}x{}", width,
                                height, room.width, room.height));
    if (std::ssize(shape.pixels) != shape.size.area() || std::ranges::max(shape.pixels) > 3)
        throw Error(fmt::format("a cursor of {}x{} needs {} pixels, each from 0 to 3", width,
                                height, shape.size.area()));
    at(cursor).shape = shape;
    paint(cursor);
}

void CursorLayers::hide(int cursor)
{
    at(cursor).shape = {};
    paint(cursor);
}

void CursorLayers::moveTo(int cursor, int x, int y)
{
    at(cursor).x = withinReach(x);
    at(cursor).y = withinReach(y);
    paint(cursor);
}

void CursorLayers::blink(int cursor, std::chrono::milliseconds on, std::chrono::milliseconds off)
{
    using namespace std::chrono;
    const nanoseconds scan = context_.scanTime();
    const auto longest = floor<milliseconds>((longestBlink - 1) * scan);
    if (on <= 0ms || off < 0ms || on > longest || off > longest - on)
        throw Error(fmt::format("cannot blink {} ms on and {} ms off; on must be above 0, and both "
                                "together {} ms at most",
                                on.count(), off.count(), longest.count()));
    const auto scans = [&](milliseconds time) {
        return std::max(static_cast<int>((time + scan / 2) / scan), time > 0ms ? 1 : 0);
    };
    at(cursor).scansOn = scans(on);
    at(cursor).scansOff = scans(off);
    paint(cursor);
}

void CursorLayers::paint()
{
    paint(0);
    paint(1);
}

void CursorLayers::paint(int number)
{
    CachedIo &io = context_.io;
    if (!io.awake())
        return;
    const Rect place = placeOf(cursors_[number]);
    const Rect seen = overlap(place, layout_.view());
    if (!seen.empty()) {
        const Rect tile = tileOver(seen);
        draw(cursors_[number], place, tile);
        io.write(layout_.cursors[number].address, words_);
        program(number, tile);
    }
    io.set(flag::cursorEnable[number], !seen.empty());
    io.bus().flush();
}

Rect CursorLayers::placeOf(const Cursor &cursor) const
{
    const auto [width, height] = cursor.shape.size;
    const bool canShift = width + layout_.step() - 1 <= tile_.width;
    const int x = canShift ? cursor.x : roundedDown(cursor.x, layout_.step());
    return layout_.inRam({x, cursor.y, width, height}, layout_.view().width);
}

/// Its spare pixels are on the sides away from the glass's origin.
Rect CursorLayers::tileOver(const Rect &seen) const
{
    const int step = layout_.step();
    return {layout_.fromRight() ? roundedUp(seen.right(), step) - tile_.width
                                : roundedDown(seen.x, step),
            layout_.fromBottom() ? seen.bottom() - tile_.height : seen.y, tile_.width,
            tile_.height};
}

void CursorLayers::draw(const Cursor &cursor, const Rect &place, const Rect &tile)
{
    std::ranges::fill(words_, 0);
    const std::endian order = context_.bus().byteOrder();
    const Rect seen = overlap(place, layout_.view());
    for (int y = seen.y; y < seen.bottom(); ++y) {
        for (int x = seen.x; x < seen.right(); ++x) {
            const int column = layout_.mirror ? place.right() - 1 - x : x - place.x;
            BitPlace(indexInTile(x - tile.x, y - tile.y), cursorDepth, order)
                .put(words_, cursor.shape.pixels[(y - place.y) * place.width + column]);
        }
    }
}

/// The pixels over one double word of the picture stay together, and such groups are stored in the
/// order in which the glass meets them (20.2 to 20.5).
int CursorLayers::indexInTile(int x, int y) const
{
    const int step = layout_.step();
    const int groupsInRow = tile_.width / step;
    const int group = layout_.fromRight() ? groupsInRow - 1 - x / step : x / step;
    const int row = layout_.fromBottom() ? tile_.height - 1 - y : y;
    return (layout_.sideways() ? group * tile_.height + row : row * groupsInRow + group) * step +
           x % step;
}

void CursorLayers::program(int number, const Rect &tile)
{
    const Cursor &cursor = cursors_[number];
    const auto set = [&](Register first, int value) {
        context_.io.set({first.address + number * reg::cursorDistance, first.bytes}, value);
    };
    const Rect position = layout_.positionOf(tile);
    set(reg::cursorStart, layout_.cursors[number].address / fetchBytes);
    set(reg::cursorX, position.x);
    set(reg::cursorY, position.y);

    // Tables 7-19 and 7-20: across the glass, the unit is one double word of the cursor's own.
    const int groupsInWord = 8 * fetchBytes / cursorDepth / layout_.step();
    const int sizeBytes = context_.variant.cursorSizeBytes;
    set({reg::cursorWidth.address, sizeBytes}, position.width / groupsInWord - 1);
    set({reg::cursorHeight.address, sizeBytes}, position.height - 1);

    set(reg::cursorBlinkTotal, cursor.scansOn + cursor.scansOff);
    set(reg::cursorBlinkOn, cursor.scansOn);
    for (std::size_t n = 0; n < cursor.shape.colors.size(); ++n) {
        // At 16 bpp, section 20 has the bytes of RGB565 exchanged.
        const auto value = static_cast<int>(context_.palette.nearest(cursor.shape.colors[n]));
        set(reg::cursorColors[n], layout_.depth == 16 ? value >> 8 | (value & 0xff) << 8 : value);
    }
}

} // namespace ssd::ssd190x
