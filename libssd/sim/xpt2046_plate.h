#pragma once

#include <random>

#include "base/time.h"

namespace ssd::sim
{

/// A 4-wire resistive touch plate, glued onto the LCD a little askew, and a finger on it.
class TouchPlate
{
public:
    /// On the LCD before rotation, from 0, 0 at its top left corner to 1, 1.
    struct Position {
        double x = 0;
        double y = 0;
    };

    /// The finger lands, rests for the first and last quarter of the time, and slides in between.
    struct Stroke {
        Position from;
        Position to = from;
        Picoseconds duration = 200ms;
        double ohms = 500; ///< between the two sheets; a light touch has many thousands
    };

    /// How its cable is soldered. An axis is inverted as the LCD sees it.
    struct Axes {
        bool swapXy = false;
        bool invertX = false;
        bool invertY = false;
    };

    /// What the controller can measure, each as a fraction of the voltage across the plate.
    struct Voltages {
        double x;
        double y;
        double z1;
        double z2;
    };

    void connect(const Axes &axes) { axes_ = axes; }
    void press(const Stroke &stroke, Picoseconds now);

    bool touched(Picoseconds now) const { return now < lifted_; }
    /// When the last stroke ends or has ended.
    Picoseconds liftTime() const { return lifted_; }
    Voltages measure(Picoseconds now);
    /// What the LCD adds to one conversion, as such a fraction.
    double noise();

private:
    /// While the sheets hardly meet, they give a wrong place that looks steady.
    struct Bounce {
        Position error;
        double ohms = 0;
    };

    Position onSheets(Position lcd) const;
    Bounce bounce();
    double between(double least, double most);

    Axes axes_;
    Stroke stroke_;
    Picoseconds landed_{};
    Picoseconds lifted_{};
    Bounce landing_;
    Bounce lifting_;
    std::mt19937 random_{2046}; // NOLINT(cert-msc32-c,cert-msc51-cpp): every run is the same
};

} // namespace ssd::sim
