#include "touch/calibrator.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace ssdfb
{

Calibrator::Calibrator(ssd::Size lcd) : lcd_(lcd)
{
    // A plate is not linear at its edges. Three targets fix the map, and two more check it.
    constexpr double near = 0.125;
    constexpr double far = 1 - near;
    targets_ = {{{near, near}, {far, near}, {far, far}, {near, far}, {0.5, 0.5}}};
    for (Point &target : targets_)
        target = centreOf(pixelAt(target, lcd), lcd);
}

Affine Calibrator::fit() const
{
    const std::optional<Affine> map = fitAffine(presses_, targets_);
    if (!map)
        throw ssd::Error("the presses all lie on one line; if you hit each cross, check the touch "
                         "screen's flat cable");

    double worst = 0;
    for (std::size_t n = 0; n < targets_.size(); ++n) {
        const Point pressed = (*map)(presses_[n]);
        worst = std::max(worst, std::hypot((pressed.x - targets_[n].x) * lcd_.width,
                                           (pressed.y - targets_[n].y) * lcd_.height));
    }
    const double allowed = std::max(std::hypot(lcd_.width, lcd_.height) / 80, 1.5);
    if (worst > allowed)
        throw ssd::Error(
            fmt::format("the presses disagree by {:.1f} pixels, and {:.1f} are "
                        "allowed; try again with a stylus, on the middle of each cross",
                        worst, allowed));
    return *map;
}

std::vector<std::byte> drawTarget(Point centre, ssd::Size frame)
{
    constexpr std::size_t pixelBytes = 4;
    std::vector<std::byte> xrgb(frame.area() * pixelBytes);
    const Pixel middle = pixelAt(centre, frame);
    const int arm = std::min(frame.width, frame.height) / 12;
    for (int dy = -arm; dy <= arm; ++dy)
        for (int dx = -arm; dx <= arm; ++dx)
            if (dx == 0 || dy == 0 || std::lround(std::hypot(dx, dy)) == arm / 2)
                std::fill_n(&xrgb[((middle.y + dy) * frame.width + middle.x + dx) * pixelBytes], 3,
                            std::byte{0xff});
    return xrgb;
}

} // namespace ssdfb
