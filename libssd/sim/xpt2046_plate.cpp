#include "sim/xpt2046_plate.h"

#include <algorithm>
#include <cmath>

namespace ssd::sim
{
namespace
{

// No datasheet gives these. 400 ohms is what Linux's ads7846.c assumes.
constexpr double xSheetOhms = 400;
constexpr double ySheetOhms = 300;
constexpr Picoseconds bounceTime = 6ms;
constexpr double oneCount = 1.0 / 4096;

} // namespace

void TouchPlate::press(const Stroke &stroke, Picoseconds now)
{
    stroke_ = stroke;
    landed_ = now;
    lifted_ = now + stroke.duration;
    landing_ = bounce();
    lifting_ = bounce();
}

TouchPlate::Voltages TouchPlate::measure(Picoseconds now)
{
    // The sheet that is measured floats, but Z1 and Z2 each stay on a sheet that is driven.
    if (!touched(now))
        return {between(0, 1), between(0, 1), 0, 1};

    const double elapsed = std::chrono::duration<double>(now - landed_) / stroke_.duration;
    const double slid = std::clamp(2 * elapsed - 0.5, 0.0, 1.0);
    const Position at = onSheets({std::lerp(stroke_.from.x, stroke_.to.x, slid),
                                  std::lerp(stroke_.from.y, stroke_.to.y, slid)});
    const Bounce poor = now < landed_ + bounceTime    ? landing_
                        : now >= lifted_ - bounceTime ? lifting_
                                                      : Bounce{};

    // For Z1 and Z2 the current runs from Y+ through the touch to X- (XPT2046 Figure 11).
    const double belowTouch = xSheetOhms * at.x;
    const double touch = stroke_.ohms + poor.ohms;
    const double whole = ySheetOhms * (1 - at.y) + touch + belowTouch;
    return {at.x + poor.error.x, at.y + poor.error.y, belowTouch / whole,
            (belowTouch + touch) / whole};
}

double TouchPlate::noise()
{
    // Bell-shaped, with a deviation of 5 counts, and a spike in one conversion of 50.
    const double hum = between(-5, 5) + between(-5, 5) + between(-5, 5);
    return (between(0, 50) < 1 ? between(-200, 200) : hum) * oneCount;
}

/// The sheets are larger than the LCD, and not quite square to it.
TouchPlate::Position TouchPlate::onSheets(Position lcd) const
{
    Position at{axes_.invertX ? 1 - lcd.x : lcd.x, axes_.invertY ? 1 - lcd.y : lcd.y};
    if (axes_.swapXy)
        std::swap(at.x, at.y);
    return {(210 + 3640 * at.x + 70 * at.y) * oneCount, (340 - 50 * at.x + 3540 * at.y) * oneCount};
}

TouchPlate::Bounce TouchPlate::bounce()
{
    return {{between(-0.2, 0.2), between(-0.2, 0.2)}, between(0, 8000)};
}

/// The same with every standard library, as its distributions are not.
double TouchPlate::between(double least, double most)
{
    return std::lerp(least, most, static_cast<double>(random_()) / std::mt19937::max());
}

} // namespace ssd::sim
