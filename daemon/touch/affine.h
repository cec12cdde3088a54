#pragma once

#include <optional>
#include <span>

namespace ssdfb
{

/// A place on a surface, from 0, 0 at its top left corner to 1, 1.
struct Point {
    double x = 0;
    double y = 0;
};

/// Takes x, y to ax + by + c, dx + ey + f, as libinput's calibration matrix does.
struct Affine {
    double a = 1, b = 0, c = 0;
    double d = 0, e = 1, f = 0;

    Point operator()(Point from) const
    {
        return {a * from.x + b * from.y + c, d * from.x + e * from.y + f};
    }

    /// This map, followed by `next`.
    Affine then(const Affine &next) const;
    /// False if it flattens the plane, or a number is not finite.
    bool invertible() const;
};

/// The map with the least squared error from each point to its partner, unless they lie on a line.
std::optional<Affine> fitAffine(std::span<const Point> from, std::span<const Point> to);

} // namespace ssdfb
