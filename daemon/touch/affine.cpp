#include "touch/affine.h"

#include <cmath>

namespace ssdfb
{
namespace
{

Point centreOf(std::span<const Point> points)
{
    Point centre;
    for (const Point &point : points) {
        centre.x += point.x / static_cast<double>(points.size());
        centre.y += point.y / static_cast<double>(points.size());
    }
    return centre;
}

/// The sums of products of the two sets' coordinates, each about its centre.
Affine covariance(std::span<const Point> rows, std::span<const Point> columns)
{
    const Point rowCentre = centreOf(rows);
    const Point columnCentre = centreOf(columns);
    Affine sums{.a = 0, .e = 0};
    for (std::size_t n = 0; n < rows.size(); ++n) {
        const Point row{rows[n].x - rowCentre.x, rows[n].y - rowCentre.y};
        const Point column{columns[n].x - columnCentre.x, columns[n].y - columnCentre.y};
        sums.a += row.x * column.x;
        sums.b += row.x * column.y;
        sums.d += row.y * column.x;
        sums.e += row.y * column.y;
    }
    return sums;
}

double determinantOf(const Affine &map)
{
    return map.a * map.e - map.b * map.d;
}

} // namespace

Affine Affine::then(const Affine &next) const
{
    const Point origin = next({c, f});
    return {next.a * a + next.b * d, next.a * b + next.b * e, origin.x,
            next.d * a + next.e * d, next.d * b + next.e * e, origin.y};
}

bool Affine::invertible() const
{
    return std::isnormal(determinantOf(*this)) && std::isfinite(a + b + c + d + e + f);
}

std::optional<Affine> fitAffine(std::span<const Point> from, std::span<const Point> to)
{
    const Affine spread = covariance(from, from);
    const double determinant = determinantOf(spread);
    if (determinant <= 1e-3 * spread.a * spread.e)
        return {};

    const Affine inverse{spread.e / determinant,  -spread.b / determinant, 0,
                         -spread.d / determinant, spread.a / determinant,  0};
    Affine map = inverse.then(covariance(to, from));
    const Point reached = map(centreOf(from));
    map.c = centreOf(to).x - reached.x;
    map.f = centreOf(to).y - reached.y;
    return map.invertible() ? std::optional(map) : std::nullopt;
}

} // namespace ssdfb
