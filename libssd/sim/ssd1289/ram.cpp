#include "sim/ssd1289/ram.h"

#include <utility>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim::ssd1289
{

bool Ram::Axis::step(int &at) const
{
    const bool wraps = increasing ? at >= last : at <= first;
    if (wraps)
        at = increasing ? first : last;
    else
        at += increasing ? 1 : -1;
    return wraps;
}

void Ram::reset(Colour content)
{
    pixels_.assign(ramSize.area(), content);
    x_ = y_ = 0;
}

void Ram::open()
{
    columns_ = {registers_[HSA], registers_[HEA], registers_[ID0] != 0};
    rows_ = {registers_[VSA], registers_[VEA], registers_[ID1] != 0};
    masked_ = colourOf(registers_[WMR] << 2, registers_[WMG] << 2, registers_[WMB] << 2);
    dummyRead_ = true;
    pixelsRead_ = 0;
}

Colour *Ram::addressed()
{
    if (registers_[SLP]) [[unlikely]] {
        context_.rules.report("access-in-sleep"_rule, [] {
            return "RAM cannot be used in sleep mode; clear R10h first (SSD1289 R10h, R22h)";
        });
        return nullptr;
    }
    if (x_ >= ramSize.width || y_ >= ramSize.height) [[unlikely]] {
        context_.rules.report("outside-ram"_rule, [&] {
            return fmt::format("pixel {},{} is outside the 240x320 of RAM (SSD1289 7.4)", x_, y_);
        });
        return nullptr;
    }
    return &pixels_[y_ * ramSize.width + x_];
}

void Ram::write(Colour colour)
{
    if (!columns_.holds(x_) || !rows_.holds(y_) || columns_.last >= ramSize.width ||
        rows_.last >= ramSize.height) [[unlikely]]
        context_.rules.report("bad-window"_rule, [&] {
            return fmt::format("the window of columns {}-{} and rows {}-{} must lie in RAM and "
                               "hold the address {},{} (SSD1289 R44h to R4Fh)",
                               columns_.first, columns_.last, rows_.first, rows_.last, x_, y_);
        });

    if (Colour *cell = addressed()) {
        colour = inSixBits((*cell & masked_) | (colour & ~masked_));
        if (std::exchange(*cell, colour) != colour)
            scanout_.rowChanged(y_);
    }
    advance();
}

inline void Ram::advance()
{
    if (registers_[SLP])
        return;
    if (registers_[AM]) {
        if (rows_.step(y_))
            columns_.step(x_);
    } else if (columns_.step(x_)) {
        rows_.step(y_);
    }
}

Colour Ram::read()
{
    const bool dummy = std::exchange(dummyRead_, false);
    const bool advances = context_.faults.readsAdvance && !dummy;
    if (advances && context_.readSkips(pixelsRead_++, ramSize.width))
        advance();
    const Colour *cell = addressed();
    const Colour colour = cell ? *cell : blackColour;
    if (advances)
        advance();
    return dummy ? colour ^ whiteColour : colour;
}

} // namespace ssd::sim::ssd1289
