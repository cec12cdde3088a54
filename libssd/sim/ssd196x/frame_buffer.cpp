#include "sim/ssd196x/frame_buffer.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim::ssd196x
{

namespace
{

// Table 7-1, in the order of section 9.74.
constexpr std::array packings{
    PixelPacking{8, 24, channels888},  PixelPacking{12, 24, channels888},
    PixelPacking{16, 24, channels888}, PixelPacking{16, 16, channels565},
    PixelPacking{18, 18, channels666}, PixelPacking{24, 24, channels888},
    PixelPacking{9, 18, channels666},
};
constexpr const PixelPacking &widestOfAllChips = packings[4];

// The SSD1962 has no public datasheet. DSP Group's U-Boot drives 800x480 from one, so it is taken
// to have the SSD1963's size at 18 bits.
constexpr Size ramOf(Chip chip)
{
    return chip == Chip::Ssd1961 ? Size{640, 480} : Size{864, 480};
}

} // namespace

const PixelPacking *findPacking(Chip chip, int format)
{
    if (format >= std::ssize(packings))
        return nullptr;
    const PixelPacking &packing = packings[format];
    return packing.cycleBits <= widestOfAllChips.cycleBits || chip == Chip::Ssd1963 ? &packing
                                                                                    : nullptr;
}

bool FrameBuffer::Axis::advance(int &at) const
{
    const bool wraps = (to - at) * step <= 0;
    at = wraps ? from : at + step;
    return wraps;
}

FrameBuffer::FrameBuffer(const Module &module, const Registers &registers, Scanout &scanout,
                         SimContext &context)
    : module_(module), registers_(registers), scanout_(scanout), context_(context),
      sixBitRam_(module.chip != Chip::Ssd1963)
{
}

void FrameBuffer::fill(Colour content)
{
    pixels_.assign(ramOf(module_.chip).area(), content);
    written_ = read_ = {};
    writing_ = false;
}

void FrameBuffer::open(Code command)
{
    const auto axis = [&](Field start, Field end, Field reversed) {
        return registers_[reversed] ? Axis{registers_[end], registers_[start], -1}
                                    : Axis{registers_[start], registers_[end], 1};
    };
    columns_ = axis(SC, EC, columnsLeftward);
    pages_ = axis(SP, EP, pagesUpward);
    pagesFirst_ = registers_[pagesFirst] != 0;
    stride_ = registers_.panel().width;
    if (command == WriteMemoryStart || command == ReadMemoryStart)
        (command == WriteMemoryStart ? written_ : read_) = {columns_.from, pages_.from, false};

    const PixelPacking *packing = findPacking(module_.chip, registers_[pixelInterface]);
    stream_.start(packing ? *packing : widestOfAllChips);
    writing_ = command == WriteMemoryStart || command == WriteMemoryContinue;
    checked_ = false;
    opened_ = context_.now;
    pixelsRead_ = 0;
}

void FrameBuffer::close()
{
    if (std::exchange(writing_, false) && stream_.midPixel())
        context_.rules.report("incomplete-word"_rule, [] {
            return "a command came in the middle of a pixel (SSD1961 Table 7-1)";
        });
}

void FrameBuffer::checkAccess()
{
    checked_ = true;
    if (registers_[SC] > registers_[EC] || registers_[SP] > registers_[EP])
        context_.rules.report("bad-window"_rule, [&] {
            return fmt::format("columns {}-{} or pages {}-{} end before they start (SSD1961 9.16)",
                               registers_[SC], registers_[EC], registers_[SP], registers_[EP]);
        });
    if (writing_)
        scanout_.checkScrolling();

    const PixelPacking *packing = findPacking(module_.chip, registers_[pixelInterface]);
    const int lines = chipLines(module_);
    if (!packing || packing->cycleBits > lines)
        context_.rules.report("pixel-format"_rule, [&] {
            return fmt::format(
                "set_pixel_data_interface {} is no format for {} lines (SSD1961 9.74)",
                registers_[pixelInterface], lines);
        });
    else if (packing->cycleBits < lines)
        context_.rules.report("unused-lines"_rule, [&] {
            return fmt::format("a format for {} lines grounds the rest of the {} that are wired "
                               "(SSD1961 9.74)",
                               packing->cycleBits, lines);
        });
}

inline Colour *FrameBuffer::addressed(const Counter &counter)
{
    const std::size_t address = counter.page * stride_ + counter.column;
    if (counter.column < stride_ && address < pixels_.size()) [[likely]]
        return &pixels_[address];
    context_.rules.report("outside-ram"_rule, [&] {
        return fmt::format("pixel {},{} is outside RAM, which holds {} rows of {} (SSD1961 7.3)",
                           counter.column, counter.page, pixels_.size() / stride_, stride_);
    });
    return nullptr;
}

inline void FrameBuffer::advance(Counter &counter) const
{
    counter.finished = pagesFirst_
                           ? pages_.advance(counter.page) && columns_.advance(counter.column)
                           : columns_.advance(counter.column) && pages_.advance(counter.page);
}

bool FrameBuffer::write(std::uint32_t cycle)
{
    if (!checked_) [[unlikely]]
        checkAccess();
    const std::optional<Colour> pixel = stream_.put(cycle);
    // Section 9.18: pixels beyond the window's last are ignored.
    if (!pixel || written_.finished)
        return pixel.has_value();
    const Colour colour = sixBitRam_ ? inSixBits(*pixel) : *pixel;
    if (Colour *cell = addressed(written_); cell && std::exchange(*cell, colour) != colour)
        scanout_.rowChanged(written_.page);
    advance(written_);
    return true;
}

std::uint32_t FrameBuffer::read()
{
    if (!checked_)
        checkAccess();
    if (context_.now - opened_ < context_.faults.readLatency)
        return 0;
    return stream_.get([&] {
        if (!read_.finished && context_.readSkips(pixelsRead_++, stride_))
            advance(read_);
        if (read_.finished)
            return blackColour;
        const Colour *cell = addressed(read_);
        advance(read_);
        return cell ? *cell : blackColour;
    });
}

} // namespace ssd::sim::ssd196x
