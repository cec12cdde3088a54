#pragma once

#include <array>
#include <vector>

#include "touch/geometry.h"

namespace ssdfb
{

/// One run of `ssdfb calibrate`: five targets, and a press for each.
class Calibrator
{
public:
    static constexpr int targets = 5;

    /// `lcd` is the size before rotation.
    explicit Calibrator(ssd::Size lcd);

    int pressesTaken() const { return static_cast<int>(presses_.size()); }
    bool complete() const { return pressesTaken() == targets; }
    /// The one to press next, on the LCD.
    Point target() const { return targets_.at(presses_.size()); }
    void addPress(Point onSensor) { presses_.push_back(onSensor); }

    /// From the sensor to the LCD. Throws ssd::Error if the presses are too sloppy.
    Affine fit() const;

private:
    ssd::Size lcd_;
    std::array<Point, targets> targets_;
    std::vector<Point> presses_;
};

/// A white cross in a ring, on black, as XRGB8888.
std::vector<std::byte> drawTarget(Point centre, ssd::Size frame);

} // namespace ssdfb
