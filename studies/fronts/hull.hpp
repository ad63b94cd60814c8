#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/geometry.hpp"

// Reads the cost of reaching some error from a few settings. A point has the error as x and the
// cost as y. One that lies between two settings can be reached on average by using each part of the
// time.
namespace dronetwin {

/// Gives the corners of the lower convex hull, by rising error and falling cost.
std::vector<Vec2> lower_hull(std::vector<Vec2> points);

/// Gives the least cost on a hull of an error of at most `target`, if any point reaches that.
std::optional<double> cost_on(std::span<const Vec2> hull, double target);

/// Does the same, but goes on along the steepest edge where no point reaches the target. It gives
/// NaN if there is no edge.
double cost_on_or_beyond(std::span<const Vec2> hull, double target);

/// Gives the least that `target` could cost if more settings were tried. A front is convex, so it
/// cannot fall below the continuation of the hull's outer edges.
double least_possible_cost(std::span<const Vec2> hull, double target);

}  // namespace dronetwin
