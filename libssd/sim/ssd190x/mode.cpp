#include "sim/ssd190x/mode.h"

#include <algorithm>

namespace ssd::sim::ssd190x
{

namespace
{

/// Tables 7-2 and 7-3.
int pixelDividerOf(const Registers &registers, int memoryDivider)
{
    const int select = registers[bits::pclkDivide];
    const std::array sources{memoryDivider, 1, 1, 0}; // MCLK, BCLK, CLKI, AUXCLK
    return sources.at(registers[bits::pclkSource]) * (select < 4 ? select + 1 : 8);
}

/// Table 7-4.
int dataWidthOf(const Registers &registers, PanelKind kind)
{
    const auto widths = kind == PanelKind::Stn ? std::array{4, 8, 0, 0} : std::array{9, 12, 18, 0};
    return widths.at(registers[bits::dataWidth]);
}

/// What HDPS adds to REG[16h]: note 5 of Table 10-14, and for HR-TFT note 5 of Table 10-20.
int startOffsetOf(PanelKind kind)
{
    return std::array{22, 5, 1, 0}.at(static_cast<int>(kind));
}

} // namespace

SyncTiming Axis::syncTiming() const
{
    return {total, period, pulseWidth, lead() - pulseWidth, pulseActiveHigh};
}

Mode::Mode(const Registers &registers, Frequency clock)
    : clki(clock), memoryDivider(registers[bits::mclkDivide] + 1),
      pixelDivider(pixelDividerOf(registers, memoryDivider)),
      kind(std::min(static_cast<PanelKind>(registers[bits::panelKind]), PanelKind::Reserved)),
      color(registers[bits::color]), colorStn(registers[bits::colorStn]),
      dataWidth(dataWidthOf(registers, kind))
{
    // Table 10-14.
    horizontal = {
        .total = (registers[HorizontalTotal] + 1) * 8,
        .start = registers[HorizontalStart] + startOffsetOf(kind),
        .period = (registers[HorizontalPeriod] + 1) * 8,
        .pulseStart = registers[LinePulseStart] + 1,
        .pulseWidth = registers[bits::lineWidth] + 1,
        .pulseActiveHigh = registers[bits::lineActiveHigh] != 0,
    };
    vertical = {
        .total = registers[VerticalTotal] + 1,
        .start = registers[VerticalStart],
        .period = registers[VerticalPeriod] + 1,
        .pulseStart = registers[FramePulseStart],
        .pulseWidth = registers[bits::frameWidth] + 1,
        .pulseActiveHigh = registers[bits::frameActiveHigh] != 0,
    };
}

double Mode::pixelHertz() const
{
    return pixelDivider ? static_cast<double>(clki.hertz) / pixelDivider : 0;
}

bool Mode::suits(const Module &module) const
{
    if (size() != module.glass || dataWidth == 0 ||
        colorStn != (module.glassType == GlassType::StnColor))
        return false;
    switch (module.glassType) {
    case GlassType::Tft: // each width has its top bits on the same pins (Table 5-8)
        return kind == PanelKind::Tft;
    case GlassType::HrTft:
        return kind == PanelKind::HrTft;
    case GlassType::StnMono:
    case GlassType::StnColor:
        return kind == PanelKind::Stn && color == colorStn && dataWidth == module.dataWidth;
    default:
        return false;
    }
}

int depthOf(const Registers &registers)
{
    const int select = registers[bits::depth];
    return select <= 4 ? 1 << select : 0;
}

} // namespace ssd::sim::ssd190x
