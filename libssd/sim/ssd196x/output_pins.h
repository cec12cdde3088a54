// The outputs beside the glass's own: PWM, GAMAS and the GPIOs with their signal generators.
#pragma once

#include "sim/ssd196x/scanout.h"

namespace ssd::sim::ssd196x
{

/// GPIO0 in bit 0.
struct Gpio {
    unsigned outputs = 0;
    unsigned levels = 0; ///< an input reads low
};

Gpio gpioPins(const Registers &registers, const Scanout &scanout);
PwmSignal pwmPin(const Registers &registers, const SystemClock &clock);
/// The number on GAMAS[1:0].
int gammaPins(const Registers &registers);
/// For Outputs::settings.
std::map<std::string, int> namedSettings(const Registers &registers);

} // namespace ssd::sim::ssd196x
