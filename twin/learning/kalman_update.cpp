// Updates a vector of Kalman filters at once. Each lane does the same arithmetic at any width.
#include <algorithm>
#include <cassert>
#include <cmath>

#include "agents/bits.hpp"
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
  for (std::size_t i = 0; i < one.heading.size(); ++i) visit(one.heading[i], other.heading[i]);
  for (std::size_t i = 0; i < one.mean.size(); ++i) visit(one.mean[i], other.mean[i]);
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
  for (std::size_t a = 0; a < kAxes; ++a) {
    filters.mean[kAxes + a] = filters.heading[a] * filters.speed;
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
  for (const std::size_t other : {1 - Axis, kAxes + 1 - Axis}) {
    filters.covariance(Axis, other) =
        filters.covariance(Axis, other) + travel * filters.covariance(kVelocity, other);
    filters.covariance(kVelocity, other) = filters.covariance(kVelocity, other) * sign;
  }
}

/// Flies along one axis, step by step as the simulator does.
template <std::size_t Axis>
HWY_INLINE void predict(Reals steps, double size, Reals measured_heading, Filters& filters) {
  Reals& at = filters.mean[Axis];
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
  Reals turned = all(0);
  const auto longest = static_cast<Time>(hn::GetLane(hn::MaxOfLanes(kReals, steps)));
  for (Time step = 1; step <= longest; ++step) {
    const Reals now = all(static_cast<double>(step));
    const Mask flying = now <= steps;
    at = at + hn::IfThenElseZero(flying, velocity);
    const Reals next = at + velocity;
    const Mask bouncing = hn::And(flying, outside(next, all(size)));
    if (HWY_LIKELY(hn::AllFalse(kReals, bouncing))) continue;
    // With this much error in its position, it would have bounced in another step.
    const Mask rising = velocity > all(0);
    const Reals room = hn::Min(hn::Abs(hn::IfThenElse(rising, all(size) - at, at)),
                               hn::IfThenElse(rising, next - all(size), hn::Neg(next)));
    turn(bouncing, now - turned);
    doubt_the_bounce(hn::And(bouncing, room * room < all(9) * variance));
    turned = hn::IfThenElse(bouncing, now, turned);
    at = hn::IfThenElse(bouncing, mirrored_in(at, size), at);
  }
  transform<Axis>(steps - turned, all(1), filters);
  const Mask missed_a_bounce = heading * measured_heading < all(0);
  if (!hn::AllFalse(kReals, missed_a_bounce)) {
    turn(missed_a_bounce, all(0));
    doubt_the_bounce(missed_a_bounce);
  }
  heading = measured_heading;
}

HWY_INLINE Fit predict_and_measure(Reals steps, Vec2 world_size, const Measured& measured,
                                   Filters& filters) {
  predict<0>(steps, world_size.x, measured.heading[0], filters);
  predict<1>(steps, world_size.y, measured.heading[1], filters);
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
                             Reals time, Vec2 world_size, const NoiseLevels& noise) {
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
      all(kLeastVariance + noise.seen * noise.seen) +
          hn::IfThenZeroElse(mask_of(given.seen >> first), all(noise.unseen * noise.unseen))};
  const Reals speed = load(&given.speed[first]);
  const Mask present = mask_of(given.present >> first);
  Filters filters = stored();
  const Mask going = hn::And(present, hn::And(filters.time >= all(0), filters.speed == speed));
  const Reals steps = hn::IfThenElseZero(going, hn::Max(time - filters.time, all(0)));
  const Fit fit = predict_and_measure(steps, world_size, measured, filters);

  const Mask fitting = hn::And(going, fit.miss < all(kSurprise));
  const Mask surprised = hn::AndNot(fitting, going);
  Mask beginning = hn::AndNot(going, present);
  double log_likelihood_of_surprise = 0;
  if (HWY_UNLIKELY(!hn::AllFalse(kReals, surprised))) {
    // Either the velocity was wrong, as after a bounce that went unnoticed, or everything was.
    Filters again = stored();
    doubt_velocity(noise, again);
    const Reals miss = predict_and_measure(steps, world_size, measured, again).miss;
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
  for (std::size_t i = 0; i < filters.size(); ++i) {
    measurements[i].surprised = 0;
    for (std::size_t first = 0; measurements[i].present >> first != 0; first += kLanes)
      update_lanes(first, filters[i], measurements[i], all(static_cast<double>(time)), world_size,
                   noise);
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
