#include "base/text.h"
#include "chip/lcd_timing.h"
#include "chip/ssd196x/controller.h"
#include "chip/ssd196x/lcd_registers.h"
#include "chip/ssd196x/options.h"
#include "chip/ssd196x/variants.h"

namespace ssd::ssd196x
{
namespace
{

void resolveBus(Settings &settings, Problems &problems)
{
    const BusType bus = settings.bus.type;
    if (traitsOf(bus).atChip != ChipInterface::Parallel)
        problems.error("bus.type",
                       "the {} has no {} bus; use 8080 or 6800, or spi-parallel with a "
                       "shift-register adapter",
                       nameOf(settings.panel.chip), nameOf(bus));
    else if (!problems.hasError("bus.width"))
        resolveDepth(settings, variantOf(settings.panel.chip).modes(), problems);
}

void resolveGlass(PanelSettings &panel, Problems &problems)
{
    const Variant variant = variantOf(panel.chip);
    const auto chip = nameOf(panel.chip);
    if (checkGlassSize(panel, problems) && *panel.width * *panel.height > variant.ram.area())
        problems.error("panel.width",
                       "{}x{} is too large for the RAM of the {}, which holds {}x{} pixels",
                       *panel.width, *panel.height, chip, variant.ram.width, variant.ram.height);

    std::vector<int> dataWidths{18};
    if (panel.type == GlassType::SerialRgb || panel.type == GlassType::SerialRgbDummy)
        dataWidths = {8};
    else if (panel.type != GlassType::Tft)
        problems.error("panel.type",
                       "the {} drives no {} LCD; use tft, serial-rgb or "
                       "serial-rgb-dummy",
                       chip, nameOf(panel.type));
    else if (variant.lines == 24)
        dataWidths.push_back(24);

    panel.dataWidth = panel.dataWidth.value_or(dataWidths.front());
    if (std::ranges::count(dataWidths, *panel.dataWidth) == 0 && !problems.hasError("panel.type"))
        problems.error("panel.data_width", "the {} drives {} LCDs on {} lines, not on {}", chip,
                       nameOf(panel.type), oneOf(dataWidths), *panel.dataWidth);
}

void checkAxis(const Axis &axis, const std::string &prefix, Problems &problems)
{
    constexpr int longestTotal = 2048;
    if (axis.total() > longestTotal)
        problems.error(prefix + "front_porch",
                       "the LCD, its porches and its sync add up to {}; the chip counts to {}",
                       axis.total(), longestTotal);
}

bool checkPll(const Settings &settings, Problems &problems)
{
    const Frequency crystal = *settings.timing.crystal;
    const Frequency limit = settings.ssd196x.pll;
    if (crystal < 2500_kHz || crystal > 50_MHz)
        problems.error("timing.crystal",
                       "a crystal of {} is out of reach; the chip takes 2.5 to "
                       "50 MHz, and most modules have 10 MHz",
                       inWords(crystal));
    if (limit < 10_MHz || limit > 120_MHz)
        problems.error("ssd196x.pll", "a pll of {} is out of reach; it must be from 10 to 120 MHz",
                       inWords(limit));
    else if (limit > fastestPll)
        problems.warning("ssd196x.pll",
                         "a pll of {} is beyond the datasheet's {}; remove that key "
                         "if the picture is unsteady",
                         inWords(limit), inWords(fastestPll));
    return !problems.hasError("timing.crystal") && !problems.hasError("ssd196x.pll");
}

LcdTiming scanOf(const Settings &settings)
{
    return inClocks(lcdTimingOf(settings), settings.panel.type);
}

void checkPixelClock(const Settings &settings, Problems &problems)
{
    const Frequency pll = pllOf(settings).output();
    const Frequency pixelClock = *settings.timing.pixelClock;
    const Frequency slowest = 100_kHz;
    const auto nearest = [&](Frequency wanted) {
        // Rounded down, so that it is still in reach as a message prints it.
        return std::clamp(wanted, slowest, Frequency{pll.hertz / 10'000 * 10'000});
    };
    if (pixelClock < slowest || pixelClock > pll)
        problems.error("timing.pixel_clock",
                       "a pixel_clock of {} is out of reach; it must be "
                       "from {} to {}",
                       inWords(pixelClock), inWords(slowest), inWords(pll));
    else
        checkRefreshRate(scanOf(settings), actualPixelClock(settings), nearest, problems);
}

/// Returns whether the PLL can be worked out.
bool resolveTiming(Settings &settings, Problems &problems)
{
    constexpr Frequency usualCrystal = 10_MHz;
    constexpr int longestSync = 128;
    TimingSettings &timing = settings.timing;
    if (settings.ssd196x.initialisesItself) {
        timing.crystal = timing.crystal.value_or(usualCrystal);
        return checkPll(settings, problems);
    }

    const bool guessesClock = !timing.pixelClock;
    const bool complete = completeTiming(settings, usualCrystal, longestSync, problems);
    const bool clocked = checkPll(settings, problems);
    if (!complete)
        return false;
    if (guessesClock)
        timing.pixelClock->hertz *= clocksPerPixel(settings.panel.type);
    const LcdTiming glass = lcdTimingOf(settings);
    checkAxis(glass.horizontal, "timing.h", problems);
    checkAxis(glass.vertical, "timing.v", problems);
    if (clocked)
        checkPixelClock(settings, problems);
    return clocked;
}

void resolve(Settings &settings, Problems &problems)
{
    resolveBus(settings, problems);
    resolveGlass(settings.panel, problems);
    checkOptions(settings, problems);
    if (resolveTiming(settings, problems))
        resolveBacklight(settings, pllOf(settings).output(), problems);
}

std::vector<Fact> clocksOf(const Settings &settings, const Pll &pll)
{
    if (settings.ssd196x.initialisesItself)
        return {{"PLL", "set by the module, and taken to be " + inWords(pll.output())}};
    const Frequency pixelClock = actualPixelClock(settings);
    return {{"PLL", fmt::format("{} ({} x {} / {})", inWords(pll.output()), inWords(pll.crystal),
                                pll.multiplier, pll.divider)},
            {"pixel clock", inWords(pixelClock)},
            {"refresh rate", fmt::format("{:.1f} Hz", scanOf(settings).refreshRate(pixelClock))}};
}

ModeSummary summarize(const Settings &settings, const HostTraits &host)
{
    const Pll pll = pllOf(settings);
    std::vector<Fact> facts = clocksOf(settings, pll);
    if (settings.backlight.type == BacklightType::Chip) {
        const int setting = pwmSetting(*settings.backlight.frequency, pll.output());
        facts.push_back({"backlight PWM", inWords(pwmFrequency(setting, pll.output()))});
    }
    const int pixels = *settings.panel.width * *settings.panel.height;
    return {facts,
            traitsOf(settings.bus.type)
                .wordTime(settings.bus, busTiming(pll.output(), settings.bus.type), host),
            (pixels * wordsPerPair(pixelModeOf(settings, pixelModes).packing) + 1) / 2};
}

std::unique_ptr<Controller> open(const Settings &settings, Platform &platform, Log log)
{
    return std::make_unique<Ssd196x>(settings, platform, std::move(log));
}

} // namespace
} // namespace ssd::ssd196x

const ssd::Family ssd::ssd196xFamily{ssd196x::resolve, ssd196x::summarize, ssd196x::open,
                                     std::chrono::nanoseconds(100)};
