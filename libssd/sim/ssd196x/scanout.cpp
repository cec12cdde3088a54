#include "sim/ssd196x/scanout.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/names.h"
#include "sim/rule_names.h"
#include "sim/ssd196x/colour_pipeline.h"

namespace ssd::sim::ssd196x
{

namespace
{

/// No glass holds a picture below this, and a scan's length stays within its type.
constexpr Frequency slowestShiftClock = 10_kHz;

int clocksPerPixel(GlassType type)
{
    return type == GlassType::Tft ? 1 : type == GlassType::SerialRgb ? 3 : 4;
}

} // namespace

void Scanout::follow()
{
    const int height = registers_.panel().height;
    ScanCounter::Timing timing;
    if (registers_.modes.scanning() && shiftClock() >= slowestShiftClock)
        timing = {periods((registers_[HT] + 1) * clocksPerPixel(type()), shiftClock()),
                  registers_[VPS], height, registers_[VT] + 1};
    if (timing != scan_.timing())
        keptTearEnds_ = longAgo;
    scan_.setTiming(timing);
    tear_ = {registers_.modes.tearing, registers_[tearWithLines] != 0, registers_[tearScanline]};

    lineOfRow_.assign(registers_.modes.displayOn ? height : 0, hidden);
    for (int y = 0; y < std::ssize(lineOfRow_); ++y)
        if (const int row = rowAt(y); row != hidden)
            lineOfRow_[row] = registers_[refreshUpward] ? height - 1 - y : y;
}

// Section 9.30.
void Scanout::keepTearForThisScan(bool keep)
{
    keptTear_ = tearInForce();
    keptTearEnds_ = longAgo;
    if (keep && scanning()) {
        const ScanCounter::Position at = scan_.position();
        keptTearEnds_ =
            context_.now - at.intoLine + (scan_.timing().total - at.line) * scan_.timing().line;
    }
}

GlassType Scanout::type() const
{
    constexpr std::array types{GlassType::Tft, GlassType::Tft, GlassType::SerialRgb,
                               GlassType::SerialRgbDummy};
    return types[registers_[tftType]];
}

// Section 9.72.
Frequency Scanout::shiftClock() const
{
    const int factor = type() == GlassType::Tft ? 1 : 4;
    return {clock_.rate().hertz * (registers_[FPR] + 1) * factor >> FPR.bits.count};
}

bool Scanout::timingHoldsPanel() const
{
    const Size panel = registers_.panel();
    return registers_[HPS] + panel.width <= registers_[HT] + 1 &&
           registers_[VPS] + panel.height <= registers_[VT] + 1;
}

bool Scanout::fitsGlass() const
{
    return registers_.panel() == module_.glass && type() == module_.glassType;
}

void Scanout::checkSignals()
{
    if (!registers_.modes.displayOn)
        return;
    const Size panel = registers_.panel();
    if (!timingHoldsPanel())
        context_.rules.report("panel-timing"_rule, [&] {
            return fmt::format("{}x{} pixels from {},{} on do not fit a total of {}x{} (SSD1961 "
                               "9.35, 9.37)",
                               panel.width, panel.height, registers_[HPS], registers_[VPS],
                               registers_[HT] + 1, registers_[VT] + 1);
        });
    if (!fitsGlass())
        context_.rules.report("glass-mismatch"_rule, [&] {
            return fmt::format("set_lcd_mode says {}x{} {}, and the LCD is {}x{} {}", panel.width,
                               panel.height, nameOf(type()), module_.glass.width,
                               module_.glass.height, nameOf(module_.glassType));
        });
    else if (const int width = registers_[panel24Bit] ? 24 : 18;
             type() == GlassType::Tft && width != module_.dataWidth)
        context_.rules.report("glass-mismatch"_rule, [&] {
            return fmt::format("set_lcd_mode says {} lines to the LCD, which has {}", width,
                               module_.dataWidth);
        });
}

int Scanout::topFixedRows() const
{
    return registers_[refreshUpward] ? registers_[BFA] : registers_[TFA];
}

bool Scanout::scrollIsDefined() const
{
    return registers_[TFA] + registers_[VSA] + registers_[BFA] == registers_.panel().height &&
           registers_[VSP] >= topFixedRows() && registers_[VSP] < topFixedRows() + registers_[VSA];
}

void Scanout::checkScrolling()
{
    if (!registers_.modes.scrolling)
        return;
    if (!scrollIsDefined())
        context_.rules.report("scroll-area"_rule, [&] {
            return fmt::format("areas of {}, {} and {} rows must add up to {}, with the start {} "
                               "in the second (SSD1961 9.21, 9.25)",
                               registers_[TFA], registers_[VSA], registers_[BFA],
                               registers_.panel().height, registers_[VSP]);
        });
    if (registers_[pagesFirst])
        context_.rules.report("scroll-area"_rule, [] {
            return "scrolling needs bit 5 of set_address_mode clear (SSD1961 9.21)";
        });
}

int Scanout::scrolled(int y) const
{
    if (!registers_.modes.scrolling)
        return y;
    if (!scrollIsDefined()) // section 9.21 gives no picture for this
        return (y + registers_[VSP]) % registers_.panel().height;
    const int top = topFixedRows();
    if (y < top || y >= top + registers_[VSA])
        return y;
    return top + (y - top + registers_[VSP] - top) % registers_[VSA];
}

// A real SSD1963 scrolls the screen's rows first, and flips after.
int Scanout::rowAt(int y) const
{
    const int last = registers_.panel().height - 1;
    const auto flipped = [&](int row) { return registers_[flipVertical] ? last - row : row; };
    if (registers_.modes.partial) {
        const int counted = registers_[refreshUpward] ? last - flipped(y) : flipped(y);
        const bool fromStart = counted >= registers_[SR];
        const bool toEnd = counted <= registers_[ER];
        if (registers_[SR] <= registers_[ER] ? !(fromStart && toEnd) : !(fromStart || toEnd))
            return hidden;
    }
    return flipped(scrolled(y));
}

int Scanout::scanPixel() const
{
    return scan_.position().clock(registers_[HT] + 1, scan_.timing().line);
}

bool Scanout::inHorizontalBlanking() const
{
    const int pixel = scanPixel() - registers_[HPS];
    return pixel < 0 || pixel >= registers_.panel().width;
}

// Sections 7.1.5, 9.23 and 9.30.
bool Scanout::tearingSignal() const
{
    const Tear tear = tearInForce();
    if (!tear.on || !scanning())
        return false;
    const ScanCounter::Position at = scan_.position();
    if (at.blanking || !tear.withLines)
        return at.blanking;
    if (tear.line == 0)
        return inHorizontalBlanking();
    return tear.line >= registers_.panel().height || at.shownLine >= tear.line;
}

Image Scanout::glass(const PixelRam &ram) const
{
    if (!registers_.modes.displayOn || registers_.modes.stopped || clock_.inDeepSleep())
        return plainImage(module_.glass, blackColour);
    if (!scanning() || !fitsGlass() || !timingHoldsPanel())
        return plainImage(module_.glass, whiteColour);

    Image image = plainImage(module_.glass, blackColour);
    const std::size_t width = module_.glass.width;
    for (int y = 0; y < module_.glass.height; ++y) {
        const int row = rowAt(y);
        if (row == hidden || (row + 1) * width > ram.size())
            continue;
        const std::span<Colour> line(&image.pixels[y * width], width);
        std::ranges::copy(ram.subspan(row * width, width), line.begin());
        if (registers_[flipHorizontal])
            std::ranges::reverse(line);
        applyColourPipeline(line, y, registers_, module_);
    }
    return image;
}

void Scanout::measure(Outputs &outputs) const
{
    const auto syncTiming = [&](Field total, int active, Field start, Field sync, Field high) {
        const int width = registers_[sync] + 1;
        return SyncTiming{registers_[total] + 1, active, width, registers_[start] - width,
                          registers_[high] != 0};
    };
    outputs.displayOn = registers_.modes.displayOn && scanning();
    outputs.asleep = !registers_.modes.scanning() || clock_.inDeepSleep();
    outputs.systemClock = clock_.runs() ? clock_.rate() : Frequency{};
    outputs.pixelClock = scanning() ? shiftClock() : Frequency{};
    outputs.pixelClockInverted = registers_[lshiftRising] != 0;
    outputs.refreshHertz = scanning() ? scan_.hertz() : 0;
    outputs.horizontal = syncTiming(HT, registers_.panel().width, HPS, HPW, llineHigh);
    outputs.vertical = syncTiming(VT, registers_.panel().height, VPS, VPW, lframeHigh);
}

} // namespace ssd::sim::ssd196x
