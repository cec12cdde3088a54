#include "chip/ssd196x/lcd_registers.h"

#include "internal/ssd196x_commands.h"

namespace ssd::ssd196x
{

int clocksPerPixel(GlassType type)
{
    if (type == GlassType::SerialRgb)
        return 3;
    return type == GlassType::SerialRgbDummy ? 4 : 1;
}

LcdTiming inClocks(LcdTiming timing, GlassType type)
{
    Axis &line = timing.horizontal;
    for (int *part : {&line.active, &line.frontPorch, &line.sync, &line.backPorch})
        *part *= clocksPerPixel(type);
    return timing;
}

int addressMode(const Settings &resolved)
{
    using namespace address_mode;
    const Ssd196xSettings &own = resolved.ssd196x;
    return (resolved.panel.bgr ? bgr : 0) | (own.flipVertical ? flipVertical : 0) |
           (own.flipHorizontal ? flipHorizontal : 0) | (own.refreshFromRight ? rightToLeft : 0) |
           (own.refreshFromBottom ? bottomToTop : 0);
}

std::array<int, 7> lcdMode(const Settings &resolved)
{
    using namespace lcd_mode;
    const PanelSettings &panel = resolved.panel;
    const TimingSettings &timing = resolved.timing;
    const Ssd196xSettings &own = resolved.ssd196x;

    const int signals = (panel.dataWidth == 24 ? dataWidth24 : 0) |
                        (own.enhancement != DepthEnhancement::None ? enhanceDepth : 0) |
                        (own.enhancement == DepthEnhancement::Frc ? frc : 0) |
                        (timing.pixelClockInverted ? lshiftRising : 0) |
                        (timing.hsyncActiveHigh ? llineActiveHigh : 0) |
                        (timing.vsyncActiveHigh ? lframeActiveHigh : 0);
    const int type = (panel.type == GlassType::SerialRgb ? serialRgb : 0) |
                     (panel.type == GlassType::SerialRgbDummy ? serialRgbDummy : 0);
    const int hdp = *panel.width - 1;
    const int vdp = *panel.height - 1;
    const int orders = static_cast<int>(own.evenLines) << 3 | static_cast<int>(own.oddLines);
    return {signals, type, highByte(hdp), lowByte(hdp), highByte(vdp), lowByte(vdp), orders};
}

std::array<int, 7> vertPeriod(const Axis &frame)
{
    const int total = frame.total() - 1;
    const int start = frame.sync + frame.backPorch;
    return {highByte(total), lowByte(total), highByte(start), lowByte(start), frame.sync - 1, 0, 0};
}

/// The same, and a subpixel position of zero.
std::array<int, 8> horiPeriod(const Axis &line)
{
    std::array<int, 8> parameters{};
    std::ranges::copy(vertPeriod(line), parameters.begin());
    return parameters;
}

} // namespace ssd::ssd196x
