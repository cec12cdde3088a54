#include "touch/touch_filter.h"

#include <algorithm>
#include <cstdlib>

namespace ssd
{
namespace
{

// Distances are in counts of the converter.
constexpr int widestSpread = 100;
constexpr int sharpestBend = 100;
constexpr int narrowestDeadBand = 8;
constexpr int samplesAfterMotion = 6;
constexpr int missesToLift = 2;

int countsBetween(TouchPoint one, TouchPoint other)
{
    return std::max(std::abs(one.x - other.x), std::abs(one.y - other.y));
}

} // namespace

void TouchFilter::addFirmContact(TouchPoint point, int spread)
{
    if (spread > widestSpread)
        return addPoorContact();
    missesInARow_ = 0;
    noise_ = noise_ == 0 ? 8 * spread : noise_ + spread - noise_ / 8;
    recent_ = {recent_[1], recent_[2], point};
    firmInARow_ = std::min(firmInARow_ + 1, 3);
    if (firmInARow_ < 3)
        return;

    // A finger moves along a line, or has just stopped. A wild sample of landing or lifting does
    // neither. On a busy host the samples come unevenly, which lengthens one of the steps.
    const auto [first, middle, last] = recent_;
    const int bend =
        countsBetween({first.x + last.x, first.y + last.y}, {2 * middle.x, 2 * middle.y});
    const int lastStep = countsBetween(middle, last);
    const bool stopped = finger_ && lastStep < sharpestBend / 2;
    if (!stopped && bend > sharpestBend + std::min(countsBetween(first, middle), lastStep))
        return;
    const auto median = [](int a, int b, int c) {
        return std::clamp(b, std::min(a, c), std::max(a, c));
    };
    follow({median(first.x, middle.x, last.x), median(first.y, middle.y, last.y)});
}

void TouchFilter::addPoorContact()
{
    firmInARow_ = 0;
    missesInARow_ = 0;
}

void TouchFilter::addNoContact()
{
    firmInARow_ = 0;
    missesInARow_ = std::min(missesInARow_ + 1, missesToLift);
    if (missesInARow_ == missesToLift)
        finger_.reset();
}

/// A finger stays put until it leaves the noise around it. Then it is followed until it rests.
void TouchFilter::follow(TouchPoint point)
{
    if (!finger_) {
        finger_ = anchor_ = point;
        samplesToFollow_ = 0;
    } else if (countsBetween(point, anchor_) > narrowestDeadBand + 2 * noise_ / 8) {
        finger_ = anchor_ = point;
        samplesToFollow_ = samplesAfterMotion;
    } else if (samplesToFollow_ > 0) {
        finger_ = point;
        if (--samplesToFollow_ == 0)
            anchor_ = point;
    }
}

} // namespace ssd
