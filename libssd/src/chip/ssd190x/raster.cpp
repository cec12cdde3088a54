#include "chip/ssd190x/raster.h"

#include "base/names.h"
#include "base/text.h"
#include "chip/ssd190x/variants.h"

namespace ssd::ssd190x
{
namespace
{

constexpr int columnUnit = 8;
constexpr int longestSweep = 1024;
constexpr int longestLinePulse = 128;
constexpr int longestTftLead = 250; // Table 10-19, t6

/// Tables 10-20 to 10-23.
struct HrTft {
    int pulseStart;
    Axis horizontal;
    Axis vertical;
    Size longestTotals;
};

constexpr HrTft smallHrTft{13, {160, 19, 2, 3}, {160, 3, 2, 38}, {longestSweep, longestSweep}};
constexpr HrTft largeHrTft{14, {320, 20, 1, 59}, {240, 1, 2, 2}, {440, 330}};

const HrTft *knownHrTft(const PanelSettings &panel)
{
    for (const HrTft *each : {&smallHrTft, &largeHrTft})
        if (panel.type == GlassType::HrTft && panel.width == each->horizontal.active &&
            panel.height == each->vertical.active)
            return each;
    return nullptr;
}

/// What HDPS adds to its register: note 5 of Tables 10-14 and 10-20.
int hdpsOffset(GlassType type)
{
    return isStn(type) ? 22 : type == GlassType::Tft ? 5 : 1;
}

/// In the order of their codes (Table 7-4).
std::vector<int> dataWidthsOf(GlassType type)
{
    return isStn(type) ? std::vector{4, 8} : std::vector{9, 12, 18};
}

/// The pulse comes first, and the pixels must end before the total does.
Sweep activeSweep(const Axis &axis, int pulseStart, int longestPulse, int leastTotal)
{
    const int start = pulseStart + axis.sync + axis.backPorch;
    return {std::max({axis.total(), start + axis.active + 1, leastTotal}), start, axis.active,
            pulseStart, std::min(axis.sync, longestPulse)};
}

/// A passive glass takes a line at the pulse after it, and LFRAME marks the first (Figure 10-14).
Raster passiveRaster(const LcdTiming &timing, const Variant &variant)
{
    const auto &[h, v] = timing;
    const int start = hdpsOffset(GlassType::StnMono);
    const int pulseStart = start + h.active + h.frontPorch;
    const int pulseWidth = std::min(h.sync, longestLinePulse);
    return {{std::max(h.total(), pulseStart + pulseWidth), start, h.active, pulseStart, pulseWidth},
            {std::max(v.total(), v.active + variant.stnBlankLines), 0, v.active, 0,
             std::min(v.sync, variant.longestFramePulse)}};
}

Raster activeRaster(const LcdTiming &timing, const PanelSettings &panel)
{
    const auto &[h, v] = timing;
    const HrTft *known = knownHrTft(panel);
    const int pulseStart = panel.type == GlassType::HrTft
                               ? (known ? known : &largeHrTft)->pulseStart
                               : std::max(1, hdpsOffset(panel.type) - h.sync - h.backPorch);
    const bool hasLeast = known == &largeHrTft;
    return {activeSweep(h, pulseStart, longestLinePulse, hasLeast ? known->horizontal.total() : 0),
            activeSweep(v, 0, variantOf(panel.chip).longestFramePulse,
                        hasLeast ? known->vertical.total() : 0)};
}

void checkSweep(const Sweep &sweep, const Axis &wish, int longest, const std::string &prefix,
                Problems &problems)
{
    if (sweep.total > longest)
        problems.error(prefix + "front_porch",
                       "the LCD, its porches and its sync come to {}, but the chip allows {}; "
                       "shorten the porches by {}",
                       sweep.total, longest, sweep.total - longest);
    if (sweep.pulseWidth < wish.sync)
        problems.warning(prefix + "sync_len",
                         "the chip's longest sync pulse is {}, so the other {} go to the porch",
                         sweep.pulseWidth, wish.sync - sweep.pulseWidth);
}

int panelTypeOf(const PanelSettings &panel)
{
    using namespace panel_type;
    const std::vector<int> widths = dataWidthsOf(panel.type);
    const int width = static_cast<int>(std::ranges::find(widths, *panel.dataWidth) - widths.begin())
                      << dataWidthShift;
    switch (panel.type) {
    case GlassType::StnMono:
        return width;
    case GlassType::StnColor:
        return width | color | colorStn;
    case GlassType::HrTft:
        return width | color | hrTft | (knownHrTft(panel) == &smallHrTft ? 0 : hrTft320x240);
    default:
        return width | color | tft;
    }
}

} // namespace

LcdTiming Raster::timing() const
{
    const auto axisOf = [](const Sweep &sweep) {
        const int lead = (sweep.start - sweep.pulseStart + sweep.total) % sweep.total;
        return Axis{sweep.period, sweep.total - sweep.period - lead, sweep.pulseWidth,
                    lead - sweep.pulseWidth};
    };
    return {axisOf(horizontal), axisOf(vertical)};
}

Raster rasterOf(const Settings &resolved)
{
    const LcdTiming timing = lcdTimingOf(resolved);
    Raster raster = isStn(resolved.panel.type)
                        ? passiveRaster(timing, variantOf(resolved.panel.chip))
                        : activeRaster(timing, resolved.panel);
    raster.horizontal.total = roundedUp(raster.horizontal.total, columnUnit);
    return raster;
}

void resolveGlassKind(PanelSettings &panel, Problems &problems)
{
    const auto chip = nameOf(panel.chip);
    if (checkGlassSize(panel, problems)) {
        if (problems.within("panel.width", *panel.width, 32, longestSweep - columnUnit) &&
            *panel.width % columnUnit != 0)
            problems.error("panel.width", "the {} needs a width that is a multiple of 8; use {}",
                           chip, roundedUp(*panel.width, columnUnit));
        problems.within("panel.height", *panel.height, 2, longestSweep - 2);
        if (panel.type == GlassType::HrTft && !knownHrTft(panel) &&
            !variantOf(panel.chip).anyHrTftSize)
            problems.error("panel.width", "the {} drives hr-tft LCDs of 160x160 or 320x240 only",
                           chip);
    }

    if (panel.type == GlassType::SerialRgb || panel.type == GlassType::SerialRgbDummy) {
        problems.error("panel.type",
                       "the {} drives no {} LCD; use tft, hr-tft, stn-mono or stn-color", chip,
                       nameOf(panel.type));
        return;
    }
    const auto widths = panel.type == GlassType::HrTft ? std::vector{18} : dataWidthsOf(panel.type);
    panel.dataWidth =
        panel.dataWidth.value_or(panel.type == GlassType::StnMono ? widths.front() : widths.back());
    if (std::ranges::count(widths, *panel.dataWidth) == 0)
        problems.error("panel.data_width", "the {} drives {} LCDs on {} lines, not on {}", chip,
                       nameOf(panel.type), oneOf(widths), *panel.dataWidth);
}

void suggestTiming(Settings &settings)
{
    TimingSettings &timing = settings.timing;
    const auto suggest = [](std::optional<int> &value, int usual) {
        value = value.value_or(usual);
    };
    if (isStn(settings.panel.type)) {
        suggest(timing.vsyncLen, 1); // a longer one would select several rows
        suggest(timing.vbackPorch, 0);
    } else if (const HrTft *known = knownHrTft(settings.panel)) {
        suggest(timing.hfrontPorch, known->horizontal.frontPorch);
        suggest(timing.hsyncLen, known->horizontal.sync);
        suggest(timing.hbackPorch, known->horizontal.backPorch);
        suggest(timing.vfrontPorch, known->vertical.frontPorch);
        suggest(timing.vsyncLen, known->vertical.sync);
        suggest(timing.vbackPorch, known->vertical.backPorch);
    }
}

void checkRaster(const Settings &settings, Problems &problems)
{
    const auto [h, v] = rasterOf(settings);
    const LcdTiming wish = lcdTimingOf(settings);
    const HrTft *known = knownHrTft(settings.panel);
    const Size longest = known ? known->longestTotals : Size{longestSweep, longestSweep};
    checkSweep(h, wish.horizontal, longest.width, "timing.h", problems);
    checkSweep(v, wish.vertical, longest.height, "timing.v", problems);

    if (settings.panel.type == GlassType::Tft && h.start - h.pulseStart > longestTftLead)
        problems.error("timing.hback_porch",
                       "hsync_len and hback_porch come to {}, but the chip allows {}; shorten "
                       "them by {}",
                       h.start - h.pulseStart, longestTftLead,
                       h.start - h.pulseStart - longestTftLead);
    if (settings.timing.pixelClockInverted && settings.panel.type != GlassType::HrTft)
        problems.error("timing.pixel_clock_inverted",
                       "the {} can invert the pixel clock for hr-tft LCDs only; remove that key",
                       nameOf(settings.panel.chip));
}

void programRaster(CachedIo &io, const Settings &resolved)
{
    const auto [h, v] = rasterOf(resolved);
    const GlassType type = resolved.panel.type;
    const auto polarity = [&](bool high) { return high || isStn(type) ? pulseActiveHigh : 0; };

    io.set(reg::panelType, panelTypeOf(resolved.panel));
    io.set(reg::horizontalTotal, h.total / columnUnit - 1);
    io.set(reg::horizontalPeriod, h.period / columnUnit - 1);
    io.set(reg::horizontalStart, h.start - hdpsOffset(type));
    io.set(reg::linePulseStart, h.pulseStart - 1);
    io.set(reg::linePulseWidth, (h.pulseWidth - 1) | polarity(resolved.timing.hsyncActiveHigh));
    io.set(reg::verticalTotal, v.total - 1);
    io.set(reg::verticalPeriod, v.period - 1);
    io.set(reg::verticalStart, v.start);
    io.set(reg::framePulseStart, v.pulseStart);
    io.set(reg::framePulseWidth, (v.pulseWidth - 1) | polarity(resolved.timing.vsyncActiveHigh));

    if (type == GlassType::HrTft)
        io.set(flag::shiftPolaritySwap, resolved.timing.pixelClockInverted);
    if (isStn(type)) {
        using enum Ssd190xSettings::StnDithering;
        io.set(reg::modRate, resolved.ssd190x.modRate);
        io.set(flag::stn256kColors, true);
        io.set(reg::dithering,
               variantOf(resolved.panel.chip).ditheringOnes |
                   (resolved.ssd190x.stnDithering == Dynamic ? flag::dynamicDithering.mask : 0));
        io.set(flag::ditheringDisable, resolved.ssd190x.stnDithering == No);
    }
}

} // namespace ssd::ssd190x
