#include "touch/geometry.h"

#include <algorithm>

namespace ssdfb
{
namespace
{

constexpr Affine swapXy{0, 1, 0, 1, 0, 0};
constexpr Affine invertX{-1, 0, 1, 0, 1, 0};
constexpr Affine invertY{1, 0, 0, 0, -1, 1};

/// Takes the first rectangle onto the second.
Affine stretch(ssd::Rect from, ssd::Rect to)
{
    const double across = static_cast<double>(to.width) / from.width;
    const double down = static_cast<double>(to.height) / from.height;
    return {across, 0, to.x - across * from.x, 0, down, to.y - down * from.y};
}

bool isResistive(const Config &config)
{
    return config.settings.touch.controller == ssd::TouchController::Xpt2046;
}

} // namespace

Pixel pixelAt(Point point, ssd::Size picture)
{
    const auto along = [](double place, int pixels) {
        return place > 0 ? static_cast<int>(std::min(place * pixels, pixels - 1.0)) : 0;
    };
    return {along(point.x, picture.width), along(point.y, picture.height)};
}

Point centreOf(Pixel pixel, ssd::Size picture)
{
    return {(pixel.x + 0.5) / picture.width, (pixel.y + 0.5) / picture.height};
}

TouchAxes axesOf(const Config &config)
{
    // As in the calibration that the UTouch library ships for the ITDB02-3.2S.
    const bool upsideDown = isResistive(config) && config.settings.panel.chip == ssd::Chip::Ssd1289;
    return config.touch.axes.value_or(TouchAxes{.invertY = upsideDown});
}

Affine roughCalibration(const Config &config)
{
    // A resistive plate is a little larger than the LCD.
    constexpr double margin = 200.0 / ssd::TouchPoint::range;
    constexpr double gain = 1 / (1 - 2 * margin);
    Affine map;
    if (isResistive(config))
        map = {gain, 0, -gain * margin, 0, gain, -gain * margin};

    const TouchAxes axes = axesOf(config);
    return map.then(axes.swapXy ? swapXy : Affine{})
        .then(axes.invertX ? invertX : Affine{})
        .then(axes.invertY ? invertY : Affine{});
}

Affine lcdToFrame(const ssd::PanelSettings &panel)
{
    Affine map;
    for (int turned = 0; turned < panel.rotate; turned += 90)
        map = map.then(swapXy).then(invertX);
    return panel.mirror ? map.then(invertX) : map;
}

Affine frameToSource(const Viewport &viewport, ssd::Size frame)
{
    constexpr ssd::Rect unit{0, 0, 1, 1};
    return stretch(unit, ssd::wholeOf(frame))
        .then(stretch(viewport.placement.to, viewport.placement.from))
        .then(stretch(ssd::wholeOf(viewport.picture), unit));
}

} // namespace ssdfb
