#include "chip/ssd190x/clocks.h"

#include <cmath>

#include "base/text.h"
#include "internal/ssd190x_registers.h"

namespace ssd::ssd190x
{
namespace
{

// Tables 10-1 to 10-3. They give no lower limit: this one keeps a cycle short of WAIT#'s time-out.
constexpr Frequency slowestInput = 1_MHz;
constexpr Frequency fastestInput = 66_MHz;
constexpr Frequency fastestInternal = 55_MHz;

/// How far from the wish a pixel clock may be without a warning, and at all.
constexpr double closeRatio = 1.1;
constexpr double farthestRatio = 2;

Frequency divided(Frequency clock, int by)
{
    return {(clock.hertz + by / 2) / by};
}

/// 1 for equal clocks, and more for others.
double ratio(Frequency one, Frequency other)
{
    const auto [low, high] = std::minmax(one.hertz, other.hertz);
    return static_cast<double>(high) / static_cast<double>(std::max<std::int64_t>(low, 1));
}

Clocks nearestClocks(const Settings &settings, int depth)
{
    struct Source {
        int code; ///< Table 7-3
        Frequency input;
        int divider;
    };
    constexpr int pclkDividers[] = {1, 2, 3, 4, 8}; // Table 7-2

    const Frequency clki = *settings.timing.crystal;
    const Frequency wish = *settings.timing.pixelClock;
    const int bclkDivider = settings.ssd190x.bclkDivider;
    std::optional<Clocks> best;
    for (int mclkDivider = 1; mclkDivider <= slowestMclkDivider; ++mclkDivider) {
        const int toMclk = bclkDivider * mclkDivider;
        const Source sources[] = {{0b10, clki, 1},
                                  {0b01, clki, bclkDivider},
                                  {0b00, clki, toMclk},
                                  {0b11, settings.ssd190x.auxclk.value_or(0_Hz), 1}};
        for (const auto &[code, input, divider] : sources) {
            for (int select = 0; select < std::ssize(pclkDividers); ++select) {
                const int toPclk = divider * pclkDividers[select];
                const Clocks clocks{mclkDivider, divided(clki, toMclk), divided(input, toPclk),
                                    select << dividerShift | code};
                // Table 11-4: MCLK fetches a byte a clock.
                const bool keepsUp = 8 * clki.hertz * toPclk >= depth * input.hertz * toMclk;
                if (keepsUp && input > 0_Hz &&
                    std::max(clocks.mclk, clocks.pclk) <= fastestInternal &&
                    (!best || ratio(clocks.pclk, wish) < ratio(best->pclk, wish)))
                    best = clocks;
            }
        }
    }
    return *best;
}

PulseClock nearestPulseClock(Frequency clki, Frequency wish, int steps, int largestExponent)
{
    PulseClock best{0, divided(clki, steps)};
    for (int exponent = 1; exponent <= largestExponent; ++exponent)
        if (const Frequency each = divided(clki, steps << exponent);
            ratio(each, wish) < ratio(best.frequency, wish))
            best = {exponent, each};
    return best;
}

} // namespace

Clocks clocksOf(const Settings &resolved)
{
    return nearestClocks(resolved, *resolved.panel.depth);
}

bool checkInputClocks(const Settings &settings, Problems &problems)
{
    const auto check = [&](const char *key, const char *pin, std::optional<Frequency> clock) {
        if (!clock || (clock >= slowestInput && clock <= fastestInput))
            return true;
        problems.error(key, "{} is out of reach; {} takes from {} to {}", inWords(*clock), pin,
                       inWords(slowestInput), inWords(fastestInput));
        return false;
    };
    const bool clki = check("timing.crystal", "CLKI", settings.timing.crystal);
    const bool auxclk = check("ssd190x.auxclk", "AUXCLK", settings.ssd190x.auxclk);
    return problems.within("ssd190x.bclk_divider", settings.ssd190x.bclkDivider, 1, 4) && clki &&
           auxclk;
}

void checkPixelClock(const Settings &settings, Problems &problems)
{
    const char *key = "timing.pixel_clock";
    const Frequency wish = *settings.timing.pixelClock;
    const Clocks clocks = clocksOf(settings);
    const double off = ratio(clocks.pclk, wish);
    if (off <= closeRatio && wish <= fastestInternal)
        return;

    int depth = *settings.panel.depth;
    while (depth > 1 && nearestClocks(settings, depth).pclk != nearestClocks(settings, 1).pclk)
        depth /= 2;
    const bool depthHelps = depth != settings.panel.depth &&
                            ratio(nearestClocks(settings, depth).pclk, wish) <= farthestRatio;
    if (depthHelps && wish <= fastestInternal)
        problems.error(key,
                       "a memory clock of {} cannot feed a pixel_clock of {} at {} bpp; set "
                       "pixel_clock = {}, or depth = {} in [panel]",
                       inWords(clocks.mclk), inWords(wish), *settings.panel.depth,
                       inWords(clocks.pclk), depth);
    else if (off > farthestRatio || wish > fastestInternal)
        problems.error(key,
                       "a pixel_clock of {} is out of reach; the nearest that the chip makes of "
                       "its clocks is {}",
                       inWords(wish), inWords(clocks.pclk));
    else
        problems.warning(key, "the chip's dividers cannot make {}, so the nearest is used: {}",
                         inWords(wish), inWords(clocks.pclk));
}

/// Table 10-4. The host is not in step with the chip's clock, which may cost one clock more.
SramTiming busTiming(const Settings &resolved, int mclkDivider)
{
    constexpr int t7[] = {13, 18, 23, 28};
    constexpr Picoseconds t9 = 15ns;
    constexpr Picoseconds edges = 5ns;
    const auto bclks = [&](int count) {
        return periods(std::int64_t{count} * resolved.ssd190x.bclkDivider,
                       *resolved.timing.crystal);
    };
    return {.strobe = bclks(t7[mclkDivider - 1] + 1),
            .untilWait = std::max(bclks(3), t9 + edges),
            .pause = bclks(1) + edges};
}

PulseClock pwmClockOf(const Settings &resolved)
{
    return nearestPulseClock(*resolved.timing.crystal, resolved.backlight.frequency.value_or(1_kHz),
                             256, 12); // Table 7-16
}

PulseClock burstClockOf(const Settings &resolved)
{
    return nearestPulseClock(*resolved.timing.crystal, resolved.ssd190x.contrastFrequency, 2,
                             7); // Table 7-17
}

} // namespace ssd::ssd190x
