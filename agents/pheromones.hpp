#pragma once

#include <algorithm>
#include <span>

#include "agents/types.hpp"

namespace dronetwin {

/// Weights below this become 0, so that long runs meet no subnormal numbers.
inline constexpr double kFaintestWeight = 1e-12;

/// One undirected weight per pair of drones. Each is held twice, in a symmetric matrix with a zero
/// diagonal and zero padding, so that the links of a drone are one contiguous row.
class Pheromones {
 public:
  Pheromones() = default;
  explicit Pheromones(Index drones)
      : drones_(drones), stride_(padded(drones)), weights_(drones * stride_) {}

  Index drones() const { return drones_; }
  std::size_t pairs() const { return drones_ == 0 ? 0 : std::size_t{drones_} * (drones_ - 1) / 2; }
  std::size_t stride() const { return stride_; }

  double weight(Index a, Index b) const { return weights_[a * stride_ + b]; }
  void set_weight(Index a, Index b, double weight) {
    weights_[a * stride_ + b] = weights_[b * stride_ + a] = weight;
  }
  void clear() { std::ranges::fill(weights_, 0.0); }

  std::span<const double> row(Index drone) const {
    return matrix().subspan(drone * stride_, stride_);
  }
  std::span<const double> matrix() const { return weights_; }
  double* data() { return weights_.data(); }
  bool operator==(const Pheromones&) const = default;

 private:
  Index drones_ = 0;
  std::size_t stride_ = 0;
  AlignedVector<double> weights_;
};

}  // namespace dronetwin
