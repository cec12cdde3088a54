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
    int least;
    int usual;
};

constexpr Interval intervals[] = {
    {"hfront_porch", &TimingSettings::hfrontPorch, 0, 16},
    {"hsync_len", &TimingSettings::hsyncLen, 1, 8},
    {"hback_porch", &TimingSettings::hbackPorch, 0, 40},
    {"vfront_porch", &TimingSettings::vfrontPorch, 0, 8},
    {"vsync_len", &TimingSettings::vsyncLen, 1, 3},
    {"vback_porch", &TimingSettings::vbackPorch, 0, 13},
};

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
                           "the {0} needs the {1} of the glass; add {1} = PIXELS to [panel], or "
                           "name a preset",
                           nameOf(panel.chip), key);
        return value && problems.within("panel." + key, *value, 1, longestAxis);
    };
    const bool hasWidth = check("width", panel.width);
    return check("height", panel.height) && hasWidth;
}

bool completeTiming(Settings &settings, Frequency usualCrystal, Problems &problems)
{
    TimingSettings &timing = settings.timing;
    std::vector<std::string> guessed;
    if (!timing.crystal) {
        timing.crystal = usualCrystal;
        guessed.emplace_back("crystal");
    }

    bool inRange = true;
    for (const auto &[key, member, least, usual] : intervals) {
        std::optional<int> &value = timing.*member;
        if (!value) {
            value = usual;
            guessed.emplace_back(key);
        }
        inRange &= problems.within(std::string("timing.") + key, *value, least, longestAxis);
    }
    if (!inRange || problems.hasError("panel.width") || problems.hasError("panel.height"))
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

void checkRefreshRate(const LcdTiming &timing, Frequency pixelClock, Problems &problems)
{
    const double rate = timing.refreshRate(pixelClock);
    if (rate < 50 || rate > 120)
        problems.warning("timing.pixel_clock",
                         "the glass will be refreshed at {:.1f} Hz, {}; a pixel_clock of {} gives "
                         "60 Hz",
                         rate, rate < 50 ? "which may flicker" : "which few can follow",
                         inWords(clockFor60Hz(timing)));
}

} // namespace ssd
