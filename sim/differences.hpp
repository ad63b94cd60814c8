#pragma once

#include <span>

#include "agents/pheromones.hpp"
#include "agents/set_table.hpp"
#include "base/bits.hpp"
#include "base/geometry.hpp"

// These functions sum squared differences over padded, aligned arrays. Each adds in one fixed
// order, so its bits do not depend on the width of the processor's vectors.
namespace dronetwin {

double squared_difference(std::span<const double> a, std::span<const double> b);

double squared_difference(const Points& a, const Points& b);

/// Sums over only the points whose bit is set in `chosen`.
double squared_difference(const Points& a, const Points& b, std::span<const Word> chosen);

double squared_difference(const Points& a, const Points& b, const Members& chosen);

/// Sums over all links, and counts each twice.
double squared_difference(const Pheromones& a, const Pheromones& b);
/// Sums over the links of one drone.
double squared_difference(const Pheromones& a, const Pheromones& b, Index drone);

}  // namespace dronetwin
