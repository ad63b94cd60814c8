#pragma once

#include <array>
#include <span>
#include <vector>

#include "agents/types.hpp"
#include "base/geometry.hpp"

// Kalman filters over an object's position and velocity, which know how objects bounce. They are
// laid out in blocks, with an array for each quantity, so that a vector of them is updated at once.
namespace dronetwin {

/// How wrong measurements may be, as standard deviations.
struct NoiseLevels {
  double seen = 0;      ///< The position of an object that a drone sensed is off by this.
  double unseen = 0;    ///< The position of any other object is off by this as well.
  double sideways = 0;  ///< The velocity across the heading is off by this share of the speed.
  double ahead = 0;     ///< The velocity along the heading is off by this share.
  double rounding = 0;  ///< This is a variance, which the coding adds to any position.
};

/// What an update says of one object. The true velocity is not in it.
struct Measurement {
  Index object = 0;
  Vec2 position;
  Vec2 heading;       ///< This is a unit vector.
  double speed = 0;   ///< The twin's own model gives this speed.
  bool seen = false;  ///< A drone sensed the object.
};

/// An exact measurement still has this variance, which keeps the arithmetic away from rounding.
inline constexpr double kLeastVariance = 1e-10;

/// The state of a filter. `T` is a number for each of several filters.
template <class T>
struct KalmanState {
  T time;  ///< This is the time of the last measurement, or -1 before the first.
  T speed;
  std::array<T, 2> heading;
  std::array<T, 4> mean;       ///< These are x, y, and their velocities.
  std::array<T, 10> triangle;  ///< The covariance is symmetric, so only its lower half is kept.

  static constexpr std::size_t place(std::size_t i, std::size_t j) {
    return i > j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
  }
};

using BlockOfReals = std::array<double, kBlock>;

struct alignas(sizeof(BlockOfReals)) FilterBlock : KalmanState<BlockOfReals> {
  FilterBlock() : KalmanState{} { time.fill(-1); }
};

/// The measurements for one block of filters, and how well each fitted.
struct alignas(sizeof(BlockOfReals)) MeasurementBlock {
  std::array<BlockOfReals, 2> position{};
  std::array<BlockOfReals, 2> heading{};
  BlockOfReals speed{};
  BlockOfReals log_likelihood{};
  // These have a bit for each filter of the block.
  unsigned present = 0;
  unsigned seen = 0;
  unsigned surprised = 0;  ///< The measurement did not fit, and the filter began again.

  void set(std::size_t lane, const Measurement& measurement);
};

/// Updates each filter that has a measurement, and writes into `measurements` how well that fitted.
void update_filters(std::span<FilterBlock> filters, std::span<MeasurementBlock> measurements,
                    Time time, Vec2 world_size, const NoiseLevels& noise);

/// A view of one filter of a block.
struct KalmanFilter {
  const FilterBlock& block;
  std::size_t lane;

  Vec2 position() const { return {block.mean[0][lane], block.mean[1][lane]}; }
  Vec2 velocity() const { return {block.mean[2][lane], block.mean[3][lane]}; }
  double covariance(std::size_t i, std::size_t j) const {
    return block.triangle[FilterBlock::place(i, j)][lane];
  }
  /// Turns four standard normal values into a position and a velocity by which the truth may differ
  /// from the estimate.
  std::pair<Vec2, Vec2> error(const std::array<double, 4>& normals) const;
  /// Returns true if that error is always 0.
  bool is_sure() const;
};

}  // namespace dronetwin
