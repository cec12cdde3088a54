#include "chip/lcd_timing.h"

#include "base/names.h"
#include "base/text.h"

namespace ssd
{
namespace
{

constexpr int longestAxis = 2048;

struct Interval {
    const char *key;
    std::optional<int> TimingSettings::*value;
    int usual;
};

constexpr Interval intervals[] = {
    {"hfront_porch", &TimingSettings::hfrontPorch, 16},
    {"hsync_len", &TimingSettings::hsyncLen, 8},
    {"hback_porch", &TimingSettings::hbackPorch, 40},
    {"vfront_porch", &TimingSettings::vfrontPorch, 8},
    {"vsync_len", &TimingSettings::vsyncLen, 3},
    {"vback_porch", &TimingSettings::vbackPorch, 13},
};

/// For a porch whose length would suit the whole line or frame: its own share of that.
std::optional<int> shareOfTotal(const Axis &axis, int part)
{
    const std::int64_t others =
        std::int64_t{axis.active} + axis.frontPorch + axis.sync + axis.backPorch - part;
    return part > axis.active && part / 3 <= axis.active && part >= others && others > 0
               ? std::optional(static_cast<int>(part - others))
               : std::nullopt;
}

bool checkIntervals(const Axis &axis, char letter, int longestSync, Problems &problems)
{
    const auto key = [&](const char *name) { return fmt::format("timing.{}{}", letter, name); };
    bool inRange = true;
    for (const auto &[name, porch] :
         {std::pair("front_porch", axis.frontPorch), {"back_porch", axis.backPorch}}) {
        const auto share = shareOfTotal(axis, porch);
        const auto advice = fmt::format("{} is more than the screen's {}, so it looks like the "
                                        "total; write {}{} = {}",
                                        porch, axis.active, letter, name, share.value_or(0));
        if (!problems.within(key(name), porch, 0, longestAxis)) {
            inRange = false;
        } else if (share && 2 * porch - *share > longestAxis) {
            problems.error(key(name), "{}", advice);
            inRange = false;
        } else if (share) {
            problems.warning(key(name), "{}", advice);
        }
    }
    const int blanking = inRange ? axis.frontPorch + axis.backPorch : 0;
    if (axis.sync != 0 || blanking == 0)
        return problems.within(key("sync_len"), axis.sync, 1, longestSync) && inRange;

    const Axis split = Axis::fromBlanking(axis.active, blanking);
    problems.error(key("sync_len"),
                   "{0}sync_len is 0; it must be from 1 to {1}. If the datasheet has one blanking "
                   "time for DE mode, split it and keep the sum: write {0}front_porch = {2}, "
                   "{0}sync_len = {3}, {0}back_porch = {4}",
                   letter, longestSync, split.frontPorch, split.sync, split.backPorch);
    return false;
}

Frequency clockFor60Hz(const LcdTiming &timing)
{
    return {std::int64_t{60} * timing.horizontal.total() * timing.vertical.total()};
}

} // namespace

LcdTiming lcdTimingOf(const Settings &resolved)
{
    const TimingSettings &t = resolved.timing;
    return {{*resolved.panel.width, *t.hfrontPorch, *t.hsyncLen, *t.hbackPorch},
            {*resolved.panel.height, *t.vfrontPorch, *t.vsyncLen, *t.vbackPorch}};
}

bool checkGlassSize(const PanelSettings &panel, Problems &problems)
{
    const auto check = [&](const std::string &key, std::optional<int> value) {
        if (!value)
            problems.error("panel." + key,
                           "the {0} needs the {1} of the LCD; add {1} = PIXELS to [panel], or "
                           "name a preset",
                           nameOf(panel.chip), key);
        return value && problems.within("panel." + key, *value, 1, longestAxis);
    };
    const bool hasWidth = check("width", panel.width);
    return check("height", panel.height) && hasWidth;
}

bool completeTiming(Settings &settings, Frequency usualCrystal, int longestSync, Problems &problems)
{
    TimingSettings &timing = settings.timing;
    std::vector<std::string> guessed;
    if (!timing.crystal) {
        timing.crystal = usualCrystal;
        guessed.emplace_back("crystal");
    }

    for (const auto &[key, member, usual] : intervals) {
        std::optional<int> &value = timing.*member;
        if (!value) {
            value = usual;
            guessed.emplace_back(key);
        }
    }
    const bool sized = !problems.hasError("panel.width") && !problems.hasError("panel.height");
    const Axis across{sized ? *settings.panel.width : longestAxis, *timing.hfrontPorch,
                      *timing.hsyncLen, *timing.hbackPorch};
    const Axis down{sized ? *settings.panel.height : longestAxis, *timing.vfrontPorch,
                    *timing.vsyncLen, *timing.vbackPorch};
    const bool acrossFits = checkIntervals(across, 'h', longestSync, problems);
    if (!checkIntervals(down, 'v', longestSync, problems) || !acrossFits || !sized)
        return false;

    if (!timing.pixelClock) {
        timing.pixelClock = clockFor60Hz(lcdTimingOf(settings));
        guessed.emplace_back("pixel_clock");
    }
    if (!guessed.empty())
        problems.warning("timing." + guessed.front(),
                         "[timing] has no {}, so a guess is used, which ssdfb check shows; take "
                         "the values from the module's datasheet, or name a preset",
                         oneOf(guessed));
    return true;
}

void checkRefreshRate(const LcdTiming &timing, Frequency pixelClock,
                      const std::function<Frequency(Frequency)> &nearest, Problems &problems)
{
    const auto suits = [&](Frequency clock) {
        return timing.refreshRate(clock) >= 50 && timing.refreshRate(clock) <= 120;
    };
    const auto holdsTotal = [](const Axis &axis) {
        return shareOfTotal(axis, std::max(axis.frontPorch, axis.backPorch)).has_value();
    };
    if (suits(pixelClock) || holdsTotal(timing.horizontal) || holdsTotal(timing.vertical))
        return;

    const double rate = timing.refreshRate(pixelClock);
    const Frequency better = nearest(clockFor60Hz(timing));
    problems.warning("timing.pixel_clock", "the screen will be refreshed at {:.1f} Hz, {}; {}",
                     rate, rate < 50 ? "which may flicker" : "which few can follow",
                     suits(better) ? fmt::format("a pixel_clock of {} gives {:.0f} Hz",
                                                 inWords(better), timing.refreshRate(better))
                                   : "no clock that the chip can make would mend that, so check "
                                     "the size, the porches and the crystal");
}

} // namespace ssd
