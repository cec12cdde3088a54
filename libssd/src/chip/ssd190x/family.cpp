#include "base/text.h"
#include "bus/sram/gpio_sram_bus.h"
#include "chip/ssd190x/controller.h"

namespace ssd::ssd190x
{
namespace
{

void checkOwnRanges(const Settings &settings, Problems &problems)
{
    const Ssd190xSettings &own = settings.ssd190x;
    problems.within("ssd190x.mod_rate", own.modRate, 0, 63);
    if (own.biasDelay < 0ms || own.biasDelay > 2s)
        problems.error("ssd190x.bias_delay", "bias_delay must be from 0 to 2 s");

    for (const ExtraWrite &write : settings.panel.extraWrites) {
        const auto isByte = [](int value) { return value >= 0 && value <= 0xff; };
        if (write.index < 0 || write.index > registerSpace - std::ssize(write.values) ||
            write.values.empty() || !std::ranges::all_of(write.values, isByte))
            problems.error("panel.extra_writes",
                           "cannot make the write to register {:#x}; give one byte or more, for "
                           "registers up to {:#x}",
                           write.index, reg::commandInit.address);
    }
}

void checkTearFree(const Settings &settings, Problems &problems)
{
    const bool writeOnly =
        !settings.pins.data.empty() && !settings.pins.control.contains(Signal::Rd);
    if (settings.panel.tearFree != TearFree::No && writeOnly && !layoutOf(settings).flips)
        problems.error("panel.tear_free",
                       "at {} bpp the RAM has no room for a second page, and the vertical blank "
                       "cannot be read without RD#; lower the depth, or wire rd",
                       *settings.panel.depth);
}

void resolveTiming(Settings &settings, bool depthKnown, Problems &problems)
{
    const bool clockGiven = settings.timing.pixelClock.has_value();
    suggestTiming(settings);
    constexpr int longestSync = 2048; // what the chip cannot make of it goes to the porch
    const bool complete = completeTiming(settings, 25_MHz, longestSync, problems);
    const bool clocked = checkInputClocks(settings, problems);
    if (!complete)
        return;
    checkRaster(settings, problems);
    if (!clocked || !depthKnown)
        return;

    const Frequency pclk = clocksOf(settings).pclk;
    if (clockGiven)
        checkPixelClock(settings, problems);
    else
        settings.timing.pixelClock = pclk;
    const auto nearest = [trial = settings](Frequency wanted) mutable {
        trial.timing.pixelClock = wanted;
        return clocksOf(trial).pclk;
    };
    if (!problems.hasError("timing"))
        checkRefreshRate(rasterOf(settings).timing(), pclk, nearest, problems);
}

void resolve(Settings &settings, Problems &problems)
{
    resolveHostBus(settings, problems);
    resolveGlassKind(settings.panel, problems);
    const auto soundSoFar = [&](std::initializer_list<const char *> keys) {
        return std::ranges::none_of(keys, [&](const char *key) { return problems.hasError(key); });
    };
    const bool sized = soundSoFar({"panel.width", "panel.height", "panel.rotate"});
    if (sized)
        resolveLayout(settings, problems);
    const bool laidOut = sized && soundSoFar({"panel.width", "panel.depth", "ssd190x.virtual_size",
                                              "ssd190x.floating_size", "ssd190x.cursor_size"});
    if (laidOut)
        checkTearFree(settings, problems);
    resolveTiming(settings, laidOut, problems);
    SidePins::check(settings, problems);
    checkOwnRanges(settings, problems);
}

std::string porchesOf(const Axis &axis)
{
    return fmt::format("{} ({} shown, front porch {}, sync {}, back porch {})", axis.total(),
                       axis.active, axis.frontPorch, axis.sync, axis.backPorch);
}

std::vector<Fact> factsOf(const Settings &settings)
{
    const Clocks clocks = clocksOf(settings);
    const LcdTiming timing = rasterOf(settings).timing();
    const Layout layout = layoutOf(settings);
    std::vector<Fact> facts{
        {"memory clock", inWords(clocks.mclk)},
        {"pixel clock", inWords(clocks.pclk)},
        {"clocks a line", porchesOf(timing.horizontal)},
        {"lines a frame",
         isStn(settings.panel.type)
             ? fmt::format("{} ({} shown)", timing.vertical.total(), timing.vertical.active)
             : porchesOf(timing.vertical)},
        {"refresh rate", fmt::format("{:.1f} Hz", timing.refreshRate(clocks.pclk))},
        {"colours", Palette(settings).describe()},
        {"RAM in use", fmt::format("{} of {} bytes", layout.bytes(), reachableRam(settings))}};
    if (settings.panel.rotate != 0)
        facts.push_back({"rotation", layout.quarterTurns ? "by the chip" : "by the host"});
    if (settings.panel.tearFree != TearFree::No)
        facts.push_back(
            {"tear-free", layout.flips ? "by flipping pages" : "in the vertical blank"});
    if (settings.backlight.type == BacklightType::Chip)
        facts.push_back({"backlight PWM", inWords(pwmClockOf(settings).frequency)});
    return facts;
}

ModeSummary summarize(const Settings &settings, const HostTraits &host)
{
    const SramTiming timing = busTiming(settings, clocksOf(settings).mclkDivider);
    const Layout layout = layoutOf(settings);
    const Size size = layout.page.size;
    return {factsOf(settings),
            settings.bus.device ? timing.strobe + timing.pause
                                : GpioSramBus::wordTimeFor(settings, timing, host),
            std::int64_t{roundedUp(size.width * layout.depth, 16) / 16} * size.height,
            GpioSramBus::quickestPace};
}

std::unique_ptr<Controller> open(const Settings &settings, Platform &platform, Log log)
{
    return std::make_unique<Ssd190x>(settings, openHostBus(settings, platform), std::move(log));
}

} // namespace
} // namespace ssd::ssd190x

const ssd::Family ssd::ssd190xFamily{ssd190x::resolve, ssd190x::summarize, ssd190x::open};
