#include "chip/ssd1289/gddram.h"

#include <utility>

namespace ssd::ssd1289
{

Gddram::Gddram(RegisterIo &io, const Settings &resolved)
    : io_(io), mode_(modeOf(resolved)), fromRight_(resolved.ssd1289.flipHorizontal),
      addressPixels_(traits().costs.move / traits().costs.pixel)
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
                      .row = (set + set + select) / burstRows,
                      .startsAnywhere = true,
                      .scroll = set}};
}

int Gddram::entryMode() const
{
    return mode_.code | entry_mode::downwards | (fromRight_ ? 0 : entry_mode::rightwards);
}

void Gddram::write(const RamUpdate &update)
{
    const std::optional<int> scroll = std::exchange(scroll_, {});
    const bool maskSent = std::exchange(maskSent_, false);
    if (scroll != update.scroll.offset)
        io_.set(Register::Scroll1, update.scroll.offset);
    if (masked() && !maskSent)
        renewMask(update.ram);
    Address known;
    for (const Patch &patch : update.rects)
        forEachBurst(patch, addressPixels_,
                     [&](const Patch &burst) { writeBurst(burst, update.ram, known); });
    io_.bus().flush();
    scroll_ = update.scroll.offset;
    maskSent_ = masked();
}

void Gddram::rewrite(const Canvas &ram, const Rect &part)
{
    Address known;
    writeBurst({part}, ram, known);
    io_.bus().flush();
}

/// The datasheet says that reads leave the address alone, but other drivers stream them. So each
/// pixel has its own address, until this chip has shown that it needs none.
Mismatch Gddram::compare(const Canvas &ram, const Rect &run)
{
    std::array<std::uint32_t, RamAccess::longestRead> buffer;
    const auto pixels = std::span(buffer).first(run.width);
    const auto compareBy = [&](bool inOneGo) {
        readRun(run, pixels, inOneGo);
        return comparePixels(pixels, ram, run, depthBits() & ~(maskSent_ ? mask_ : 0));
    };
    const Mismatch mismatch = compareBy(readsAdvance_ == true);
    if (!mismatch && !readsAdvance_ && !masked() && run.width >= 4 && pixels[0] != pixels[1] &&
        pixels[1] != pixels[2])
        readsAdvance_ = !compareBy(true);
    return mismatch;
}

std::vector<std::uint32_t> Gddram::read(const Rect &area)
{
    return readInRuns(area, [&](const Rect &run, auto pixels) { readRun(run, pixels, false); });
}

void Gddram::readRun(const Rect &run, std::span<std::uint32_t> pixels, bool inOneGo)
{
    // Type A would tie a pixel to its neighbour.
    const bool paired = mode_.packing == Packing::Rgb888On16;
    const Packing packing = paired ? Packing::RedGreenThenHighBlue : mode_.packing;
    io_.park();
    if (paired)
        io_.putSurely(Register::EntryMode, entryMode() | entry_mode::typeC);
    io_.putSurely(Register::HorizontalWindow, (glass.width - 1) << 8);

    std::array<std::uint32_t, RamAccess::longestRead + 1> withDummy;
    const int step = inOneGo ? run.width : 1;
    for (int done = 0; done < run.width; done += step) {
        io_.put(Register::CursorX, address(run.x + done));
        io_.put(Register::CursorY, run.y);
        io_.select(Register::RamData);
        readPixels(*io_.bus().reader(), packing, std::span(withDummy).first(step + 1));
        for (int n = 0; n < step; ++n)
            pixels[done + n] = withDummy[n + 1] & depthBits();
    }

    io_.park();
    if (paired)
        io_.putSurely(Register::EntryMode, entryMode());
    io_.bus().flush();
}

void Gddram::setMask(std::uint32_t mask)
{
    mask_ = mask;
    kept_.reset();
    maskSent_ = false;
    sendMask(0);
    io_.bus().flush();
}

void Gddram::renewMask(const Canvas &ram)
{
    if (!kept_)
        kept_ = ram;
    sendMask(0);
    for (int y = 0; y < glass.height; ++y)
        rewrite(*kept_, {0, y, glass.width, 1});
    sendMask(mask_);
}

void Gddram::sendMask(std::uint32_t mask)
{
    io_.set(Register::WriteMask1, static_cast<int>(mask >> 8 & 0xfcfc));
    io_.set(Register::WriteMask2, static_cast<int>(mask & 0xfc));
}

/// The window keeps its full height. One row can go into any window that holds it.
void Gddram::writeBurst(const Patch &burst, const Canvas &ram, Address &known)
{
    const int last = burst.right() - 1;
    if (burst.height > 1)
        setWindow({burst.x, last}, known);
    else if (!known.window || burst.x < known.window->first || last > known.window->second)
        setWindow({0, glass.width - 1}, known);

    io_.put(Register::CursorX, address(burst.firstLeft));
    if (known.y != burst.y)
        io_.put(Register::CursorY, burst.y);
    io_.select(Register::RamData);
    writePixels(io_.bus(), mode_.packing, ram, burst);

    // Even a doubled pixel must not have taken the cursor on to the next row.
    const bool stillInRow = burst.height == 1 && burst.lastRight < known.window->second;
    known.y = stillInRow ? std::optional(burst.y) : std::nullopt;
}

void Gddram::setWindow(Columns columns, Address &known)
{
    const auto [start, end] = std::minmax({address(columns.first), address(columns.second)});
    if (known.window != columns)
        io_.put(Register::HorizontalWindow, end << 8 | start);
    known.window = columns;
}

} // namespace ssd::ssd1289
