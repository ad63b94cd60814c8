#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/geometry.hpp"

// Reads the cost of reaching some error from a few settings. A point has the error as x and the
// cost as y. One that lies between two settings can be reached on average by using each part of the
// time.
namespace dronetwin {

/// Gives the corners of the lower convex hull, by rising error and falling cost.
std::vector<Vec2> lower_hull(std::vector<Vec2> points);

/// Gives the ends of the hull's edge at this error, or of the nearest edge. A hull with one corner
/// gives that twice.
std::pair<Vec2, Vec2> edge_at(std::span<const Vec2> hull, double error);

/// Gives the least cost on a hull of an error of at most `target`. Where no point reaches that, it
/// goes on along the steepest edge, and gives NaN if there is no edge.
double cost_on(std::span<const Vec2> hull, double target);

/// Does the same, but goes on as a power of the error, since fronts steepen towards no error.
double likely_cost(std::span<const Vec2> hull, double target);

/// Gives the least that a front could cost between two corners. It cannot fall below the
/// continuation of the edges on either side.
double least_between_corners(std::span<const Vec2> hull, double target);

/// Gives the least that `target` could cost if more settings were tried. A front is convex, so it
/// cannot fall below the continuation of the hull's outer edges.
double least_possible_cost(std::span<const Vec2> hull, double target);

}  // namespace dronetwin
