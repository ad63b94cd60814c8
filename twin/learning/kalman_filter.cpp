#include "learning/kalman_filter.hpp"

#include <cmath>

namespace dronetwin {
namespace {

/// What is left of an exact measurement is no doubt.
constexpr double kNegligible = 100 * kLeastVariance;

}  // namespace

void MeasurementBlock::set(std::size_t lane, const Measurement& measurement) {
  position[0][lane] = measurement.position.x;
  position[1][lane] = measurement.position.y;
  heading[0][lane] = measurement.heading.x;
  heading[1][lane] = measurement.heading.y;
  speed[lane] = measurement.speed;
  present |= 1U << lane;
  seen |= static_cast<unsigned>(measurement.seen) << lane;
}

// This goes through the Cholesky factor of the covariance.
std::pair<Vec2, Vec2> KalmanFilter::error(const std::array<double, 4>& normals) const {
  std::array<std::array<double, 4>, 4> factor{};
  std::array<double, 4> error{};
  for (std::size_t i = 0; i < error.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = covariance(i, j);
      for (std::size_t k = 0; k < j; ++k) rest -= factor[i][k] * factor[j][k];
      if (i == j) {
        factor[i][j] = rest > kNegligible ? std::sqrt(rest) : 0;
      } else if (factor[j][j] > 0) {
        factor[i][j] = rest / factor[j][j];
      }
      error[i] += factor[i][j] * normals[j];
    }
  }
  return {{error[0], error[1]}, {error[2], error[3]}};
}

bool KalmanFilter::is_sure() const {
  return covariance(0, 0) + covariance(1, 1) + covariance(2, 2) + covariance(3, 3) <= kNegligible;
}

}  // namespace dronetwin
