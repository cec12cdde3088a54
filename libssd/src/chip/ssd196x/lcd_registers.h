// The parameters of the commands that describe the glass.
#pragma once

#include <array>

#include "chip/lcd_timing.h"

namespace ssd::ssd196x
{

/// A serial glass takes a pixel in three clocks, or in four with the dummy (13.4).
int clocksPerPixel(GlassType type);
/// With the line in periods of the pixel clock, where the registers count pixels.
LcdTiming inClocks(LcdTiming timing, GlassType type);

int addressMode(const Settings &resolved);
std::array<int, 7> lcdMode(const Settings &resolved);
std::array<int, 8> horiPeriod(const Axis &line);
std::array<int, 7> vertPeriod(const Axis &frame);

} // namespace ssd::ssd196x
