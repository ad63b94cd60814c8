// Updates a vector of Kalman filters at once. Each lane does the same arithmetic at any width.
#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/bits.hpp"
#include "learning/kalman_filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "learning/kalman_update.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "sim/lanes-inl.hpp"

namespace dronetwin::HWY_NAMESPACE {

constexpr std::size_t kAxes = 2;
/// A miss of six standard deviations, squared, is a surprise.
constexpr double kSurprise = 36;

struct Filters : KalmanState<Reals> {
  HWY_INLINE Reals& covariance(std::size_t i, std::size_t j) { return triangle[place(i, j)]; }
};

struct Measured {
  std::array<Reals, kAxes> position;
  std::array<Reals, kAxes> heading;
  Reals variance;
};

struct Fit {
  Reals spreads;  ///< This is the product of the variances that the two axes were expected to have.
  Reals miss;     ///< This is the squared miss, in standard deviations.
};

/// Visits each quantity of two filter states together.
HWY_INLINE void for_each_part(auto& one, auto& other, auto visit) {
  visit(one.time, other.time);
  visit(one.speed, other.speed);
  HWY_UNROLL(10)
  for (std::size_t i = 0; i < one.heading.size(); ++i) visit(one.heading[i], other.heading[i]);
  HWY_UNROLL(10)
  for (std::size_t i = 0; i < one.mean.size(); ++i) visit(one.mean[i], other.mean[i]);
  HWY_UNROLL(10)
  for (std::size_t i = 0; i < one.triangle.size(); ++i) visit(one.triangle[i], other.triangle[i]);
}

HWY_INLINE void take_lanes(Mask lanes, const Filters& from, Filters& into) {
  for_each_part(into, from, [&](Reals& kept, Reals taken) HWY_ATTR {
    kept = hn::IfThenElse(lanes, taken, kept);
  });
}

/// Goes back to the velocity that the heading suggests, with the uncertainty that `noise` gives it.
HWY_INLINE void doubt_velocity(const NoiseLevels& noise, Filters& filters) {
  const auto& [x, y] = filters.heading;
  const Reals along = filters.speed * all(noise.ahead);
  const Reals across = filters.speed * all(noise.sideways);
  const std::array ahead{x * along, y * along};
  const std::array sideways{hn::Neg(y) * across, x * across};
  HWY_UNROLL(10)
  for (std::size_t a = 0; a < kAxes; ++a) {
    filters.mean[kAxes + a] = filters.heading[a] * filters.speed;
    HWY_UNROLL(10)
    for (std::size_t b = 0; b < kAxes; ++b) {
      filters.covariance(a, kAxes + b) = all(0);
      filters.covariance(kAxes + a, kAxes + b) = ahead[a] * ahead[b] + sideways[a] * sideways[b];
    }
  }
}

/// Changes the covariance for a flight in which the position gains `travel` times the velocity, and
/// the velocity is then multiplied by `sign`.
template <std::size_t Axis>
HWY_INLINE void transform(Reals travel, Reals sign, Filters& filters) {
  constexpr std::size_t kVelocity = kAxes + Axis;
  Reals& mixed = filters.covariance(Axis, kVelocity);
  const Reals moved = mixed + travel * filters.covariance(kVelocity, kVelocity);
  Reals& variance = filters.covariance(Axis, Axis);
  variance = (variance + travel * mixed) + travel * moved;
  mixed = moved * sign;
  HWY_UNROLL(10)
  for (const std::size_t other : {1 - Axis, kAxes + 1 - Axis}) {
    filters.covariance(Axis, other) =
        filters.covariance(Axis, other) + travel * filters.covariance(kVelocity, other);
    filters.covariance(kVelocity, other) = filters.covariance(kVelocity, other) * sign;
  }
}

/// Where the positions go along one axis, step by step as the simulator takes them.
struct alignas(sizeof(BlockOfReals)) Flight {
  struct alignas(sizeof(BlockOfReals)) Bounce {
    Mask lanes;
    Reals travel;  ///< So many steps have passed since the last bounce.
    Reals room;    ///< With this much error in the position, it would have come in another step.
  };

  /// Hypotheses often agree on where a flight starts, and then it is not flown again.
  HWY_INLINE void fly(Reals at, Reals velocity, Reals steps, double size) {
    const Mask same = hn::And(hn::And(at == start[0], velocity == start[1]),
                              hn::And(steps == start[2], all(size) == start[3]));
    if (hn::AllTrue(kReals, same)) return;
    start = {at, velocity, steps, all(size)};
    bounces.clear();
    Reals turned = all(0);
    for (Reals now = all(1); !hn::AllTrue(kReals, now > steps); now = now + all(1)) {
      const Mask flying = now <= steps;
      at = at + hn::IfThenElseZero(flying, velocity);
      const Reals next = at + velocity;
      const Mask lanes = hn::And(flying, outside(next, all(size)));
      if (HWY_LIKELY(hn::AllFalse(kReals, lanes))) continue;
      const Mask rising = velocity > all(0);
      bounces.push_back({lanes, now - turned,
                         hn::Min(hn::Abs(hn::IfThenElse(rising, all(size) - at, at)),
                                 hn::IfThenElse(rising, next - all(size), hn::Neg(next)))});
      turned = hn::IfThenElse(lanes, now, turned);
      velocity = hn::IfThenElse(lanes, hn::Neg(velocity), velocity);
      at = hn::IfThenElse(lanes, mirrored_in(at, size), at);
    }
    end = at;
    last_travel = steps - turned;
  }

  std::array<Reals, 4> start{};
  Reals end{};
  Reals last_travel{};
  std::vector<Bounce> bounces;
};
using Flights = std::array<Flight, kAxes>;

template <std::size_t Axis>
HWY_INLINE void predict(const Flight& flight, Reals measured_heading, Filters& filters) {
  Reals& velocity = filters.mean[kAxes + Axis];
  Reals& variance = filters.covariance(Axis, Axis);
  Reals& heading = filters.heading[Axis];
  const auto turn = [&](Mask lanes, Reals travel) HWY_ATTR {
    const Reals sign = hn::IfThenElse(lanes, all(-1), all(1));
    transform<Axis>(hn::IfThenElseZero(lanes, travel), sign, filters);
    velocity = velocity * sign;
    heading = heading * sign;
  };
  // A bounce a step earlier or later than expected shifts all that follows by two steps.
  const auto doubt_the_bounce = [&](Mask lanes) HWY_ATTR {
    variance = variance + hn::IfThenElseZero(lanes, all(4) * velocity * velocity);
  };
  for (const auto& [lanes, travel, room] : flight.bounces) {
    turn(lanes, travel);
    doubt_the_bounce(hn::And(lanes, room * room < all(9) * variance));
  }
  filters.mean[Axis] = flight.end;
  transform<Axis>(flight.last_travel, all(1), filters);
  const Mask missed_a_bounce = heading * measured_heading < all(0);
  if (!hn::AllFalse(kReals, missed_a_bounce)) {
    turn(missed_a_bounce, all(0));
    doubt_the_bounce(missed_a_bounce);
  }
  heading = measured_heading;
}

HWY_INLINE Fit predict_and_measure(Reals steps, Vec2 world_size, const Measured& measured,
                                   Flights& flights, Filters& filters) {
  flights[0].fly(filters.mean[0], filters.mean[2], steps, world_size.x);
  flights[1].fly(filters.mean[1], filters.mean[3], steps, world_size.y);
  predict<0>(flights[0], measured.heading[0], filters);
  predict<1>(flights[1], measured.heading[1], filters);
  Fit fit{all(1), all(0)};
  HWY_UNROLL(2)
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    const std::array with_axis{filters.covariance(axis, 0), filters.covariance(axis, 1),
                               filters.covariance(axis, 2), filters.covariance(axis, 3)};
    const Reals spread = hn::Max(with_axis[axis], all(0)) + measured.variance;
    const Reals error = measured.position[axis] - filters.mean[axis];
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < with_axis.size(); ++i) {
      filters.mean[i] = filters.mean[i] + with_axis[i] / spread * error;
      HWY_UNROLL(4)
      for (std::size_t j = 0; j <= i; ++j)
        filters.covariance(i, j) = filters.covariance(i, j) - with_axis[i] * with_axis[j] / spread;
    }
    fit = {fit.spreads * spread, fit.miss + error * error / spread};
  }
  return fit;
}

HWY_INLINE Filters begun(const Measured& measured, Reals speed, const NoiseLevels& noise) {
  Filters filters;
  filters.time = all(0);
  filters.speed = speed;
  filters.heading = measured.heading;
  filters.covariance(0, 1) = all(0);
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    filters.mean[axis] = measured.position[axis];
    filters.covariance(axis, axis) = measured.variance;
  }
  doubt_velocity(noise, filters);
  return filters;
}

/// Updates the filters of one block that start at the lane `first`.
HWY_INLINE void update_lanes(std::size_t first, FilterBlock& block, MeasurementBlock& given,
                             Reals time, Vec2 world_size, const NoiseLevels& noise,
                             std::array<Flights, 2>& flights) {
  const auto stored = [&]() HWY_ATTR {
    Filters filters;
    for_each_part(filters, block, [&](Reals& part, const BlockOfReals& lanes) HWY_ATTR {
      part = load(&lanes[first]);
    });
    return filters;
  };
  const Measured measured{
      {load(&given.position[0][first]), load(&given.position[1][first])},
      {load(&given.heading[0][first]), load(&given.heading[1][first])},
      all(kLeastVariance + noise.seen * noise.seen + noise.rounding) +
          hn::IfThenZeroElse(mask_of(given.seen >> first), all(noise.unseen * noise.unseen))};
  const Reals speed = load(&given.speed[first]);
  const Mask present = mask_of(given.present >> first);
  Filters filters = stored();
  const Mask going = hn::And(present, hn::And(filters.time >= all(0), filters.speed == speed));
  const Reals steps = hn::IfThenElseZero(going, hn::Max(time - filters.time, all(0)));
  const Fit fit = predict_and_measure(steps, world_size, measured, flights[0], filters);

  const Mask fitting = hn::And(going, fit.miss < all(kSurprise));
  const Mask surprised = hn::AndNot(fitting, going);
  Mask beginning = hn::AndNot(going, present);
  double log_likelihood_of_surprise = 0;
  if (HWY_UNLIKELY(!hn::AllFalse(kReals, surprised))) {
    // Either the velocity was wrong, as after a bounce that went unnoticed, or everything was.
    Filters again = stored();
    doubt_velocity(noise, again);
    const Reals miss = predict_and_measure(steps, world_size, measured, flights[1], again).miss;
    take_lanes(surprised, again, filters);
    beginning = hn::Or(beginning, hn::And(surprised, miss >= all(kSurprise)));
    given.surprised |= static_cast<unsigned>(bits_of(surprised) << first);
    // It is as unlikely as a measurement from anywhere in the world, and rare at that.
    log_likelihood_of_surprise = -std::log(std::max(1.0, world_size.x * world_size.y)) - 5;
  }
  if (HWY_UNLIKELY(!hn::AllFalse(kReals, beginning)))
    take_lanes(beginning, begun(measured, speed, noise), filters);
  filters.time = time;
  for_each_part(filters, block, [&](Reals part, BlockOfReals& lanes) HWY_ATTR {
    store(hn::IfThenElse(present, part, load(&lanes[first])), &lanes[first]);
  });

  alignas(sizeof(BlockOfReals)) BlockOfReals spreads;
  store(fit.spreads, spreads.data());
  double* const log_likelihood = &given.log_likelihood[first];
  store(hn::IfThenElse(fitting, fit.miss,
                       hn::IfThenElseZero(surprised, all(log_likelihood_of_surprise))),
        log_likelihood);
  for_each_bit(std::array{bits_of(fitting)}, [&](Index lane) {
    log_likelihood[lane] = -(std::log(spreads[lane]) + log_likelihood[lane]) / 2;
  });
}

HWY_FLATTEN void update_blocks(std::span<FilterBlock> filters,
                               std::span<MeasurementBlock> measurements, Time time, Vec2 world_size,
                               const NoiseLevels& noise) {
  constexpr std::size_t kMostBlocksKept = 8;
  // Each vector of filters keeps the flights of its first try and of its second.
  thread_local std::vector<std::array<Flights, 2>> kept;
  kept.resize(std::max(kept.size(), std::min(filters.size(), kMostBlocksKept) * kBlock / kLanes));
  const std::span flights(kept);
  for (std::size_t i = 0; i < filters.size(); ++i) {
    measurements[i].surprised = 0;
    for (std::size_t first = 0; measurements[i].present >> first != 0; first += kLanes)
      update_lanes(first, filters[i], measurements[i], all(static_cast<double>(time)), world_size,
                   noise, flights[(i % kMostBlocksKept * kBlock + first) / kLanes]);
  }
}

}  // namespace dronetwin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dronetwin {

HWY_EXPORT(update_blocks);

void update_filters(std::span<FilterBlock> filters, std::span<MeasurementBlock> measurements,
                    Time time, Vec2 world_size, const NoiseLevels& noise) {
  assert(filters.size() == measurements.size());
  HWY_DYNAMIC_DISPATCH(update_blocks)(filters, measurements, time, world_size, noise);
}

}  // namespace dronetwin
#endif
