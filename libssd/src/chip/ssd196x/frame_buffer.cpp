#include "chip/ssd196x/frame_buffer.h"

#include <utility>

#include "chip/ssd196x/variants.h"

namespace ssd::ssd196x
{

namespace
{

/// A refresh from the bottom counts the scroll areas from there too (9.21), so it goes without.
/// Nobody has reported where the fixed areas lie under a vertical flip, so that has none.
Scrolls scrollsOf(const Ssd196xSettings &own)
{
    if (own.refreshFromBottom)
        return Scrolls::Not;
    return own.flipVertical ? Scrolls::WholeGlass : Scrolls::AnyRows;
}

} // namespace

FrameBuffer::FrameBuffer(CommandIo &io, const Settings &resolved)
    : io_(io), size_{*resolved.panel.width, *resolved.panel.height},
      mode_(pixelModeOf(resolved, pixelModes)), scrolls_(scrollsOf(resolved.ssd196x)),
      flipped_(resolved.ssd196x.flipVertical)
{
}

RamTraits FrameBuffer::traits() const
{
    // In half cycles, since a pixel may take one and a half.
    const int turns = 2 * io_.bus().turnCost();
    const auto command = [&](int parameters) { return 2 * (1 + parameters + turns); };
    return {.depth = mode_.depth,
            .scrolls = scrolls_,
            .costs = {.pixel = wordsPerPair(mode_.packing),
                      .move = command(4) + command(4) + command(0),
                      .moveInRow = command(4) + command(0),
                      .scroll = command(2),
                      .scrollArea = command(6)}};
}

void FrameBuffer::write(const RamUpdate &update, bool scrolling)
{
    RegisterCache cache = std::exchange(cache_, {});
    if (scrolling)
        setScroll(update.scroll, cache);
    else
        cache.scroll.reset();
    for (const Patch &patch : update.rects) {
        setWindow(patch, cache);
        io_.send(Command::WriteMemoryStart);
        writePixels(io_.bus(), mode_.packing, update.ram, patch);
    }
    io_.bus().flush();
    cache_ = cache;
}

std::vector<std::uint32_t> FrameBuffer::read(const Rect &area)
{
    RegisterCache cache = std::exchange(cache_, {});
    setWindow(area, cache);
    io_.send(Command::ReadMemoryStart);
    auto pixels = readPixels(*io_.bus().reader(), mode_.packing, area.area());
    cache_ = cache;
    return pixels;
}

void FrameBuffer::setScroll(const Scroll &scroll, RegisterCache &cache)
{
    const auto [top, height, offset] = scroll;
    if (!cache.scroll || cache.scroll->top != top || cache.scroll->height != height) {
        const int below = size_.height - top - height;
        io_.send(Command::SetScrollArea, {highByte(top), lowByte(top), highByte(height),
                                          lowByte(height), highByte(below), lowByte(below)});
    }
    // The chip scrolls the screen's rows before it flips them, so the start then counts down.
    const int start = top + (flipped_ && offset != 0 ? height - offset : offset);
    if (cache.scroll != scroll)
        io_.send(Command::SetScrollStart, {highByte(start), lowByte(start)});
    cache.scroll = scroll;
}

/// A write may stop anywhere, so a window needs an exact end only where it wraps.
void FrameBuffer::setWindow(const Rect &rect, RegisterCache &cache)
{
    const auto set = [&](Command command, std::optional<Range> &known, Range wanted) {
        const auto [first, last] = wanted;
        io_.send(command, {highByte(first), lowByte(first), highByte(last), lowByte(last)});
        known = wanted;
    };

    const Range columns{rect.x, rect.right() - 1};
    const bool fitsInOneRow = rect.height == 1 && cache.columns && cache.columns->first == rect.x &&
                              cache.columns->second >= columns.second;
    if (cache.columns != columns && !fitsInOneRow)
        set(Command::SetColumnAddress, cache.columns,
            rect.height == 1 ? Range{rect.x, size_.width - 1} : columns);

    const Range pages{rect.y, size_.height - 1};
    if (cache.pages != pages)
        set(Command::SetPageAddress, cache.pages, pages);
}

} // namespace ssd::ssd196x
