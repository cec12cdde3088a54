#pragma once

#include <array>

#include <ssd/touch.h>

namespace ssd
{

/// Makes a steady finger of a resistive plate's samples.
class TouchFilter
{
public:
    /// `spread` is how far the conversions of this sample lay apart.
    void addFirmContact(TouchPoint point, int spread);
    /// The plate is touched, but too lightly to tell where.
    void addPoorContact();
    void addNoContact();

    /// Where the finger is, if it is down.
    std::optional<TouchPoint> finger() const { return finger_; }

private:
    void follow(TouchPoint point);

    std::array<TouchPoint, 3> recent_{}; ///< the oldest first
    int firmInARow_ = 0;
    int missesInARow_ = 0;
    int noise_ = 0; ///< a running mean of the spread, in eighths
    std::optional<TouchPoint> finger_;
    TouchPoint anchor_;
    int samplesToFollow_ = 0;
};

} // namespace ssd
