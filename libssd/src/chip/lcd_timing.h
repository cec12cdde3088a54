// The [timing] settings, as far as the SSD196x and SSD190x treat them alike.
#pragma once

#include <functional>

#include "base/lcd_axis.h"
#include "base/problems.h"

namespace ssd
{

struct LcdTiming {
    Axis horizontal;
    Axis vertical;

    double refreshRate(Frequency pixelClock) const
    {
        return static_cast<double>(pixelClock.hertz) / horizontal.total() / vertical.total();
    }
};

LcdTiming lcdTimingOf(const Settings &resolved);

/// Reports a missing or absurd width or height, and returns whether both are usable.
bool checkGlassSize(const PanelSettings &panel, Problems &problems);

/// Fills in what is missing, for about 60 Hz, with a warning that says what was guessed.
/// Returns whether the values are all in range.
bool completeTiming(Settings &settings, Frequency usualCrystal, int longestSync,
                    Problems &problems);

/// `nearest` gives the clock that the chip can make for one that is wanted.
void checkRefreshRate(const LcdTiming &timing, Frequency pixelClock,
                      const std::function<Frequency(Frequency)> &nearest, Problems &problems);

} // namespace ssd
