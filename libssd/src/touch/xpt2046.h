// The conversions of an XPT2046, ADS7846, TSC2046 or ADS7843.
#pragma once

#include "internal/touch_self_test.h"
#include "touch/touch_bus.h"

namespace ssd::xpt2046
{

struct Reading {
    TouchAnswer answer = TouchAnswer::Valid;
    TouchPoint point;
    int spread = 0; ///< how far the conversions of X or Y lie apart, without the outliers
    int z1 = 0;
    int z2 = 0;

    /// Z1 is at ground and Z2 at the supply. An ADS7843 has neither channel.
    bool showsNoContact() const { return z2 - z1 > 4000; }
    /// The sheets meet with less than ten times the X sheet's resistance (datasheet, equation 3).
    bool showsFirmContact() const { return point.x * (z2 - z1) < 10 * TouchPoint::range * z1; }
};

/// Both leave the chip powered down, with PENIRQ# enabled.
Reading readPressure(TouchBus &bus);
Reading readPositionAndPressure(TouchBus &bus);

} // namespace ssd::xpt2046
