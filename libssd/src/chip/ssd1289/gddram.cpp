#include "chip/ssd1289/gddram.h"

#include <utility>

namespace ssd::ssd1289
{

Gddram::Gddram(RegisterIo &io, const Settings &resolved)
    : io_(io), mode_(modeOf(resolved)), fromRight_(resolved.ssd1289.flipHorizontal)
{
}

RamTraits Gddram::traits() const
{
    // In half cycles, since a pixel may take one and a half.
    const int select = 2 * (io_.wordsEach() + 2 * io_.bus().turnCost());
    const int set = select + 2 * io_.wordsEach();
    return {.depth = mode_.depth,
            .scrolls = Scrolls::WholeGlass,
            .costs = {.pixel = wordsPerPair(mode_.packing),
                      .move = set + set + select,
                      .moveInRow = set + select,
                      .window = set,
                      .startsAnywhere = true,
                      .scroll = set}};
}

int Gddram::entryMode() const
{
    return mode_.code | entry_mode::downwards | (fromRight_ ? 0 : entry_mode::rightwards);
}

void Gddram::write(const RamUpdate &update)
{
    RegisterCache cache = std::exchange(cache_, {});
    setIfNew(Register::Scroll1, update.scroll.offset, cache.scroll);
    if (masked() && !cache.mask)
        renewMask(update.ram, cache);
    for (const Patch &patch : update.rects)
        writePatch(patch, update.ram, cache);
    io_.bus().flush();
    cache_ = cache;
}

/// The address counter stands still in reads, so each pixel is addressed and has its dummy read.
std::vector<std::uint32_t> Gddram::read(const Rect &area)
{
    RegisterCache cache = std::exchange(cache_, {});
    setWindow({0, glass.width - 1}, cache);
    // Type A would tie a pixel to its neighbour.
    const bool paired = mode_.packing == Packing::Rgb888On16;
    const Packing packing = paired ? Packing::RedGreenThenHighBlue : mode_.packing;
    if (paired)
        io_.set(Register::EntryMode, entryMode() | entry_mode::typeC);

    BusReader &reader = *io_.bus().reader();
    const std::uint32_t depthBits = mode_.depth == 16 ? 0xf8fcf8 : 0xfcfcfc;
    std::vector<std::uint32_t> pixels;
    for (int y = area.y; y < area.bottom(); ++y) {
        io_.set(Register::CursorY, y);
        for (int x = area.x; x < area.right(); ++x) {
            io_.set(Register::CursorX, address(x));
            io_.select(Register::RamData);
            pixels.push_back(readPixels(reader, packing, 2).back() & depthBits);
        }
    }
    if (paired)
        io_.set(Register::EntryMode, entryMode());
    io_.bus().flush();
    cache.x = cache.y = std::nullopt;
    cache_ = cache;
    return pixels;
}

void Gddram::setMask(std::uint32_t mask)
{
    mask_ = mask;
    kept_.reset();
    cache_.mask = false;
    sendMask(0);
    io_.bus().flush();
}

void Gddram::renewMask(const Canvas &ram, RegisterCache &cache)
{
    if (!kept_)
        kept_ = ram;
    sendMask(0);
    writePatch({{0, 0, glass.width, glass.height}}, *kept_, cache);
    sendMask(mask_);
    cache.mask = true;
}

void Gddram::sendMask(std::uint32_t mask)
{
    io_.set(Register::WriteMask1, static_cast<int>(mask >> 8 & 0xfcfc));
    io_.set(Register::WriteMask2, static_cast<int>(mask & 0xfc));
}

/// The window keeps its full height. One row can go into any window that holds it.
void Gddram::writePatch(const Patch &patch, const Canvas &ram, RegisterCache &cache)
{
    const int last = patch.right() - 1;
    if (patch.height > 1)
        setWindow({patch.x, last}, cache);
    else if (!cache.window || patch.x < cache.window->first || last > cache.window->second)
        setWindow({0, glass.width - 1}, cache);

    setIfNew(Register::CursorX, address(patch.firstLeft), cache.x);
    setIfNew(Register::CursorY, patch.y, cache.y);
    io_.select(Register::RamData);
    writePixels(io_.bus(), mode_.packing, ram, patch);

    const bool wrapped = patch.lastRight - 1 == cache.window->second;
    if (!wrapped || patch.firstLeft != cache.window->first)
        cache.x.reset();
    if (wrapped ? patch.height < glass.height : patch.height > 1)
        cache.y.reset();
}

void Gddram::setWindow(Columns columns, RegisterCache &cache)
{
    const auto [start, end] = std::minmax({address(columns.first), address(columns.second)});
    if (cache.window != columns)
        io_.set(Register::HorizontalWindow, end << 8 | start);
    cache.window = columns;
}

void Gddram::setIfNew(Register index, int value, std::optional<int> &known)
{
    if (known != value)
        io_.set(index, value);
    known = value;
}

} // namespace ssd::ssd1289
