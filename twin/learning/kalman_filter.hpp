#pragma once

#include <array>

#include "sim/geometry.hpp"

namespace dronetwin {

/// What an update says of one object. The true velocity is not in it.
struct Measurement {
  Index object = 0;
  Vec2 position;
  Vec2 heading;       ///< This is a unit vector.
  double speed = 0;   ///< The twin's own model gives this speed.
  bool seen = false;  ///< A drone sensed the object.
};

/// How wrong measurements may be, as standard deviations.
struct NoiseLevels {
  double seen = 0;      ///< The position of an object that a drone sensed is off by this.
  double unseen = 0;    ///< The position of any other object is off by this as well.
  double sideways = 0;  ///< The velocity across the heading is off by this share of the speed.
  double ahead = 0;     ///< The velocity along the heading is off by this share.
};

/// A Kalman filter over one object's position and velocity, which knows how objects bounce.
class KalmanFilter {
 public:
  struct Fit {
    double log_likelihood = 0;
    bool surprised = false;  ///< The measurement did not fit, and the filter began again.
  };

  Fit learn(const Measurement& measurement, Time time, Vec2 world_size, const NoiseLevels& noise);

  /// Turns four standard normal values into a position and a velocity by which the truth may differ
  /// from the estimate.
  std::pair<Vec2, Vec2> error(const std::array<double, 4>& normals) const;
  /// Returns true if that error is always 0.
  bool is_sure() const;
  Vec2 position() const { return {mean_[0], mean_[1]}; }
  Vec2 velocity() const { return {mean_[2], mean_[3]}; }

 private:
  static constexpr std::size_t kAxes = 2;

  void start_at(Vec2 position, double variance);
  void doubt_velocity(const NoiseLevels& noise);
  void predict(Time time, Vec2 world_size, Vec2 reported_heading);
  void transform(std::size_t axis, double travel, double sign);
  /// Gives the log-likelihood, and the squared miss in standard deviations.
  std::pair<double, double> measure(Vec2 position, double variance);

  Time time_ = -1;
  Vec2 heading_;
  double speed_ = 0;
  std::array<double, 2 * kAxes> mean_{};  ///< These are x, y, and their velocities.
  std::array<std::array<double, 2 * kAxes>, 2 * kAxes> covariance_{};
};

}  // namespace dronetwin
