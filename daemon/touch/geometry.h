// A touch goes from the sensor to the LCD by the calibration, to the frame by `rotate` and
// `mirror`, and to the source's picture by its viewport. So a calibration holds for every
// orientation.
#pragma once

#include "config/config.h"
#include "control/touch_messages.h"
#include "image/placement.h"
#include "touch/affine.h"

namespace ssdfb
{

using control::Pixel;

/// The nearest one inside the picture.
Pixel pixelAt(Point point, ssd::Size picture);
Point centreOf(Pixel pixel, ssd::Size picture);

/// The config's, or what most modules with its chips have.
TouchAxes axesOf(const Config &config);
/// From the sensor to the LCD, before any calibration.
Affine roughCalibration(const Config &config);
Affine lcdToFrame(const ssd::PanelSettings &panel);
Affine frameToSource(const Viewport &viewport, ssd::Size frame);

} // namespace ssdfb
