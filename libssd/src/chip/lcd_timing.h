// The [timing] settings, as far as the SSD196x and SSD190x treat them alike.
#pragma once

#include "base/problems.h"

namespace ssd
{

/// A line in pixels, or a frame in lines.
struct Axis {
    int active = 0;
    int frontPorch = 0;
    int sync = 0;
    int backPorch = 0;

    int total() const { return active + frontPorch + sync + backPorch; }
};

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
bool completeTiming(Settings &settings, Frequency usualCrystal, Problems &problems);

void checkRefreshRate(const LcdTiming &timing, Frequency pixelClock, Problems &problems);

} // namespace ssd
