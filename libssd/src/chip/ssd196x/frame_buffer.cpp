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

std::uint32_t keptBitsOf(const PanelSettings &panel)
{
    if (panel.depth == 16)
        return 0xf8fcf8;
    return panel.depth == 24 && panel.dataWidth == 24 ? 0xffffff : 0xfcfcfc;
}

} // namespace

FrameBuffer::FrameBuffer(CommandIo &io, const Settings &resolved)
    : io_(io), size_{*resolved.panel.width, *resolved.panel.height},
      mode_(pixelModeOf(resolved, pixelModes)), scrolls_(scrollsOf(resolved.ssd196x)),
      flipped_(resolved.ssd196x.flipVertical),
      addressPixels_(traits().costs.moveInRow / traits().costs.pixel),
      keptBits_(keptBitsOf(resolved.panel))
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
    const std::optional<Scroll> scroll = std::exchange(scroll_, {});
    if (scrolling)
        setScroll(update.scroll, scroll);
    Window known;
    for (const Patch &patch : update.rects)
        forEachBurst(patch, addressPixels_,
                     [&](const Patch &burst) { writeBurst(burst, update.ram, known); });
    io_.bus().flush();
    if (scrolling)
        scroll_ = update.scroll;
}

void FrameBuffer::rewrite(const Canvas &ram, const Rect &part)
{
    Window known;
    writeBurst({part}, ram, known);
    io_.bus().flush();
}

void FrameBuffer::writeBurst(const Patch &burst, const Canvas &ram, Window &known)
{
    setWindow(burst, known);
    io_.put(Command::WriteMemoryStart);
    writePixels(io_.bus(), mode_.packing, ram, burst);
}

Mismatch FrameBuffer::compare(const Canvas &ram, const Rect &run)
{
    std::array<std::uint32_t, longestRead> buffer;
    const auto pixels = std::span(buffer).first(run.width);
    readRun(run, pixels);
    return comparePixels(pixels, ram, run, keptBits_);
}

std::vector<std::uint32_t> FrameBuffer::read(const Rect &area)
{
    return readInRuns(area, [&](const Rect &run, auto pixels) { readRun(run, pixels); });
}

void FrameBuffer::readRun(const Rect &run, std::span<std::uint32_t> pixels)
{
    Window known;
    setWindow(run, known);
    io_.put(Command::ReadMemoryStart);
    io_.bus().hold(10us); // as PicoMite does on real modules
    readPixels(*io_.bus().reader(), mode_.packing, pixels);
    io_.bus().flush();
}

/// The scroll comes first. It has no get command.
bool FrameBuffer::resend(int n)
{
    if (n > 0)
        return io_.resend(n - 1);
    if (scroll_)
        setScroll(*scroll_, {});
    io_.bus().flush();
    return true;
}

void FrameBuffer::setScroll(const Scroll &scroll, const std::optional<Scroll> &known)
{
    const auto [top, height, offset] = scroll;
    if (!known || known->top != top || known->height != height) {
        const int below = size_.height - top - height;
        io_.put(Command::SetScrollArea,
                std::array{highByte(top), lowByte(top), highByte(height), lowByte(height),
                           highByte(below), lowByte(below)});
    }
    // The chip scrolls the screen's rows before it flips them, so the start then counts down.
    const int start = top + (flipped_ && offset != 0 ? height - offset : offset);
    if (known != scroll)
        io_.put(Command::SetScrollStart, std::array{highByte(start), lowByte(start)});
}

/// A write may stop anywhere, so a window needs an exact end only where it wraps.
void FrameBuffer::setWindow(const Rect &rect, Window &known)
{
    const auto set = [&](Command command, std::optional<Range> &sent, Range wanted) {
        const auto [first, last] = wanted;
        io_.put(command,
                std::array{highByte(first), lowByte(first), highByte(last), lowByte(last)});
        sent = wanted;
    };

    const Range columns{rect.x, rect.right() - 1};
    const bool fitsInOneRow = rect.height == 1 && known.columns && known.columns->first == rect.x &&
                              known.columns->second >= columns.second;
    if (known.columns != columns && !fitsInOneRow)
        set(Command::SetColumnAddress, known.columns,
            rect.height == 1 ? Range{rect.x, size_.width - 1} : columns);

    const Range pages{rect.y, size_.height - 1};
    if (known.pages != pages)
        set(Command::SetPageAddress, known.pages, pages);
}

} // namespace ssd::ssd196x
