#pragma once

#include <span>

#include "agents/bits.hpp"
#include "sim/geometry.hpp"

// Sums of squared differences over padded, aligned arrays. Each adds in one fixed order, so its
// bits do not depend on the width of the processor's vectors.
namespace dronetwin {

double squared_difference(std::span<const double> a, std::span<const double> b);

double squared_difference(const Points& a, const Points& b);

/// Over the points whose bit is set in `chosen`.
double squared_difference(const Points& a, const Points& b, std::span<const Word> chosen);

}  // namespace dronetwin
