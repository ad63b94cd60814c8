#include "studies/run/history.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dronetwin {
namespace {

void absorb(Sample& earlier, const Sample& later) {
  earlier.time = later.time;
  earlier.ticks += later.ticks;
  const double share = static_cast<double>(later.ticks) / static_cast<double>(earlier.ticks);
  for (const auto mean :
       {&Sample::utility_physical, &Sample::utility_digital, &Sample::band_low, &Sample::band_high})
    earlier.*mean = std::lerp(earlier.*mean, later.*mean, share);
  earlier.distances.resize(std::max(earlier.distances.size(), later.distances.size()));
  for (std::size_t rule = 0; rule < later.distances.size(); ++rule) {
    earlier.distances[rule] = std::max(earlier.distances[rule], later.distances[rule]);
  }
  earlier.updated = earlier.updated || later.updated;
  earlier.updates_so_far = later.updates_so_far;
  earlier.bias = later.bias;
  earlier.account = later.account;
  earlier.thresholds = later.thresholds;
  earlier.age = std::max(earlier.age, later.age);
  earlier.ticks_out += later.ticks_out;
  earlier.ticks_stalled += later.ticks_stalled;
  earlier.lost_update = earlier.lost_update || later.lost_update;
}

}  // namespace

BiasEstimate bias_estimate(const Lockstep& worlds) {
  const auto bias = [](const State& state, Index object) {
    const Vec2 heading = state.headings[object];
    return std::abs(std::atan2(cross(heading, state.velocities[object]),
                               dot(heading, state.velocities[object]) + 0.0)) *
           180 / std::numbers::pi;
  };
  const Index objects = worlds.physical_world().object_count();
  BiasEstimate mean;
  for (Index object = 0; object < objects; ++object) {
    const double truth = bias(worlds.physical(), object);
    const double estimate = bias(worlds.digital(), object);
    mean = {mean.truth + truth / objects, mean.estimate + estimate / objects,
            mean.error + std::abs(truth - estimate) / objects};
  }
  return mean;
}

Sample sample_of(const Lockstep& worlds, const Tick& tick) {
  Sample sample{.time = tick.time,
                .utility_physical = tick.utility_physical,
                .utility_digital = tick.utility_digital,
                .band_low = tick.band_low,
                .band_high = tick.band_high,
                .updated = tick.updated,
                .updates_so_far = worlds.metrics().updates,
                .age = tick.age,
                .lost_update = tick.lost > 0};
  if (const auto* link = worlds.driver().link()) {
    sample.ticks_out = link->state().is_out ? 1 : 0;
    sample.ticks_stalled = link->state().capacity == 0 ? 1 : 0;
  }
  for (const RuleDistance& measured : worlds.measurements())
    sample.distances.push_back(measured.sum);
  for (std::size_t rule = 0; rule < worlds.measurements().size(); ++rule)
    sample.thresholds.push_back(worlds.threshold(rule));
  sample.account = worlds.account();
  if (worlds.scenario().manager.twin->learns && worlds.physical_world().object_count() > 0)
    sample.bias = bias_estimate(worlds);
  return sample;
}

void History::add(const Sample& sample) {
  if (!samples_.empty() && samples_.back().ticks < ticks_per_sample_)
    return absorb(samples_.back(), sample);
  if (samples_.size() == kMostSamples) {
    for (std::size_t i = 0; i < kMostSamples / 2; ++i) {
      absorb(samples_[2 * i], samples_[2 * i + 1]);
      std::swap(samples_[i], samples_[2 * i]);
    }
    samples_.resize(kMostSamples / 2);
    ticks_per_sample_ *= 2;
  }
  samples_.push_back(sample);
}

void History::forget_distances() {
  for (Sample& sample : samples_) sample.forget_distances();
}

}  // namespace dronetwin
