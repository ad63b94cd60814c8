#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "learning/kalman_filter.hpp"

namespace dronetwin {
namespace {

/// An exact measurement still gets this much, which keeps the arithmetic well away from rounding.
constexpr double kLeastVariance = 1e-10;
/// Six standard deviations, squared.
constexpr double kSurprise = 36;

double along(Vec2 v, std::size_t axis) { return axis == 0 ? v.x : v.y; }

/// Where a position goes along one axis, step by step as the simulator takes it.
struct Flight {
  struct Start {
    double at = 0;
    double velocity = 0;
    double size = 0;
    Time steps = -1;

    bool operator==(const Start&) const = default;
  };
  struct Bounce {
    double travel = 0;  ///< steps since the last
    double room = 0;    ///< by how much it might have come a step earlier or later
  };

  void fly(const Start& from) {
    start = from;
    bounces.clear();
    auto [at, velocity, size, steps] = from;
    Time turned = 0;
    for (Time now = 1; now <= steps; ++now) {
      at += velocity;
      const double next = at + velocity;
      if (next >= 0 && next <= size) continue;
      bounces.push_back(
          {static_cast<double>(now - std::exchange(turned, now)),
           std::min(std::abs(velocity > 0 ? size - at : at), velocity > 0 ? next - size : -next)});
      velocity = -velocity;
      at = fold_into(at, size);
    }
    end = at;
    last_travel = static_cast<double>(std::max<Time>(steps - turned, 0));
  }

  Start start;
  std::vector<Bounce> bounces;
  double end = 0;
  double last_travel = 0;
};

}  // namespace

KalmanFilter::Fit KalmanFilter::learn(const Measurement& measurement, Time time, Vec2 world_size,
                                      const NoiseLevels& noise) {
  const double variance = kLeastVariance + noise.seen * noise.seen +
                          (measurement.seen ? 0 : noise.unseen * noise.unseen);
  const auto begin = [&] {
    time_ = time;
    heading_ = measurement.heading;
    speed_ = measurement.speed;
    start_at(measurement.position, variance);
    doubt_velocity(noise);
  };
  if (time_ < 0 || speed_ != measurement.speed) {
    begin();
    return {};
  }
  const KalmanFilter before = *this;
  predict(time, world_size, measurement.heading);
  const auto [log_likelihood, miss] = measure(measurement.position, variance);
  if (miss < kSurprise) return {log_likelihood};

  // Either the velocity was wrong, as after a bounce that went unnoticed, or everything was.
  *this = before;
  doubt_velocity(noise);
  predict(time, world_size, measurement.heading);
  if (measure(measurement.position, variance).second >= kSurprise) begin();
  // As unlikely as a measurement from anywhere in the world, and rare at that.
  return {-std::log(std::max(1.0, world_size.x * world_size.y)) - 5, true};
}

void KalmanFilter::start_at(Vec2 position, double variance) {
  mean_[0] = position.x;
  mean_[1] = position.y;
  covariance_ = {};
  covariance_[0][0] = covariance_[1][1] = variance;
}

void KalmanFilter::doubt_velocity(const NoiseLevels& noise) {
  const Vec2 ahead = heading_ * (speed_ * noise.ahead);
  const Vec2 sideways = left_of(heading_) * (speed_ * noise.sideways);
  for (std::size_t a = 0; a < kAxes; ++a) {
    mean_[kAxes + a] = along(heading_, a) * speed_;
    for (std::size_t b = 0; b < kAxes; ++b) {
      covariance_[a][kAxes + b] = covariance_[kAxes + b][a] = 0;
      covariance_[kAxes + a][kAxes + b] =
          along(ahead, a) * along(ahead, b) + along(sideways, a) * along(sideways, b);
    }
  }
}

// The covariance after: position += travel * velocity, and velocity *= sign.
inline void KalmanFilter::transform(std::size_t axis, double travel, double sign) {
  const std::size_t velocity = kAxes + axis;
  for (std::size_t i = 0; i < mean_.size(); ++i) {
    covariance_[axis][i] += travel * covariance_[velocity][i];
    covariance_[velocity][i] *= sign;
  }

  for (auto& row : covariance_) {
    row[axis] += travel * row[velocity];
    row[velocity] *= sign;
  }
}

void KalmanFilter::predict(Time time, Vec2 world_size, Vec2 reported_heading) {
  // Hypotheses that follow one another mostly agree on the mean, and so share its flight.
  thread_local std::array<Flight, kAxes> last_flights;
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    double& velocity = mean_[kAxes + axis];
    Flight& flight = last_flights[axis];
    const Flight::Start start{mean_[axis], velocity, along(world_size, axis), time - time_};
    if (start != flight.start) flight.fly(start);
    mean_[axis] = flight.end;

    double heading = along(heading_, axis);
    // A bounce a step earlier or later than expected shifts all that follows by two steps.
    const auto doubt_the_bounce = [&] { covariance_[axis][axis] += 4 * velocity * velocity; };
    const auto turn = [&](double travel) {
      transform(axis, travel, -1);
      velocity = -velocity;
      heading = -heading;
    };
    for (const auto [travel, room] : flight.bounces) {
      turn(travel);
      if (room * room < 9 * covariance_[axis][axis]) doubt_the_bounce();
    }
    transform(axis, flight.last_travel, 1);
    if (heading * along(reported_heading, axis) < 0) {
      turn(0);
      doubt_the_bounce();
    }
  }
  time_ = time;
  heading_ = reported_heading;
}

std::pair<double, double> KalmanFilter::measure(Vec2 position, double variance) {
  double spreads = 1;
  double miss = 0;
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    const std::array<double, 2 * kAxes> with_axis = covariance_[axis];
    const double spread = std::max(with_axis[axis], 0.0) + variance;
    const double error = along(position, axis) - mean_[axis];
#pragma GCC unroll 4  // which lets the compiler share the divisions of (i, j) and (j, i)
    for (std::size_t i = 0; i < with_axis.size(); ++i) {
      mean_[i] += with_axis[i] / spread * error;
      for (std::size_t j = 0; j < with_axis.size(); ++j)
        covariance_[i][j] -= with_axis[i] * with_axis[j] / spread;
    }
    spreads *= spread;
    miss += error * error / spread;
  }
  return {-(std::log(spreads) + miss) / 2, miss};
}

// Through the Cholesky factor of the covariance.
std::pair<Vec2, Vec2> KalmanFilter::error(const std::array<double, 4>& normals) const {
  // What is left of an exact measurement is no doubt.
  constexpr double kNegligible = 100 * kLeastVariance;
  std::array<std::array<double, 4>, 4> factor{};
  std::array<double, 4> error{};
  for (std::size_t i = 0; i < error.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = covariance_[i][j];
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
  return covariance_[0][0] + covariance_[1][1] + covariance_[2][2] + covariance_[3][3] <=
         100 * kLeastVariance;
}

}  // namespace dronetwin
