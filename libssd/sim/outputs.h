#pragma once

#include <map>
#include <string>

#include <ssd/types.h>

namespace ssd::sim
{

/// One axis of the signals to the glass: in pixel clocks across, in lines down.
struct SyncTiming {
    int total = 0;
    int active = 0;
    int syncWidth = 0;
    int backPorch = 0; ///< from the end of the sync pulse to the first pixel or line
    bool syncActiveHigh = false;

    int frontPorch() const { return total - syncWidth - backPorch - active; }
    bool operator==(const SyncTiming &) const = default;
};

/// A pin that stands still has no frequency, and a duty of 0 or 1.
struct PwmSignal {
    double hertz = 0;
    double duty = 0;

    bool operator==(const PwmSignal &) const = default;
};

/// What instruments on the module would measure now. What a chip lacks stays zero.
struct Outputs {
    bool displayOn = false; ///< the glass shows a picture
    bool asleep = false;
    Frequency systemClock;
    Frequency pixelClock;
    bool pixelClockInverted = false;
    double refreshHertz = 0;
    SyncTiming horizontal;
    SyncTiming vertical;

    PwmSignal pwm;
    PwmSignal contrast;       ///< the SSD190x's CVOUT
    unsigned gpioOutputs = 0; ///< the chip's own GPIO pins that it drives, GPIO0 in bit 0
    unsigned gpioLevels = 0;
    bool hostBacklight = false; ///< the level of Signal::Backlight

    /// What has no digital pin, such as gamma and supplies, by its name in the datasheet.
    std::map<std::string, int> settings;
};

} // namespace ssd::sim
