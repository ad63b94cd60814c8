#include <algorithm>
#include <numbers>
#include <tuple>

#include "learning/kalman_learner.hpp"

#include "learning/draw_trust.hpp"
#include "sim/random.hpp"

namespace dronetwin {
namespace {

/// Nearly standard normal, and far cheaper: the sum of four uniform values.
double bell(const Draws& draws, Id id, std::uint64_t count) {
  const std::uint64_t bits = draws.bits(id, count);
  const std::uint64_t sum =
      (bits & 0xffffU) + (bits >> 16U & 0xffffU) + (bits >> 32U & 0xffffU) + (bits >> 48U);
  return (static_cast<double>(sum) / 0xffff - 2) * std::numbers::sqrt3;
}

/// The measurements of one update, laid out like the filters.
struct Blocks {
  std::vector<MeasurementBlock> of_trial;
  std::vector<MeasurementBlock> of_others;
  std::vector<Index> places;  ///< These are the filled places of `of_trial`, in order of object.
};

}  // namespace

KalmanLearner::KalmanLearner(Vec2 world_size, Index objects)
    : world_size_(world_size), trial_place_(objects, kNoIndex) {}

// By how they move and where they are, so that their order plays no part. Only those that move
// show how wrong velocities are.
void KalmanLearner::choose_trial_objects(std::span<const Measurement> measurements) {
  constexpr std::size_t kMostOnTrial = 64;
  std::vector<Measurement> sorted(measurements.begin(), measurements.end());
  std::ranges::sort(sorted, {}, [](const Measurement& measurement) {
    return std::tuple(measurement.speed == 0, measurement.position.x, measurement.position.y);
  });
  const auto parked = static_cast<std::size_t>(std::ranges::count(sorted, 0, &Measurement::speed));
  const auto choose_evenly = [&](std::span<const Measurement> from, std::size_t most) {
    const std::size_t count = std::min(most, from.size());
    for (std::size_t i = 0; i < count; ++i)
      trial_place_[from[i * from.size() / count].object] = trial_objects_++;
  };
  choose_evenly(std::span(sorted).first(sorted.size() - parked),
                kMostOnTrial - std::min(parked, kMostOnTrial / 4));
  choose_evenly(std::span(sorted).last(parked), kMostOnTrial - trial_objects_);
  if (trial_objects_ < trial_place_.size()) others_.resize(padded(trial_place_.size()) / kBlock);
  consider_every_hypothesis();
}

// The most trusting come first, and win ties.
void KalmanLearner::consider_every_hypothesis() {
  const std::vector<FilterBlock> filters(padded(trial_objects_) / kBlock);
  hypotheses_.clear();
  recent_surprises_ = 0;
  for (const auto& [sideways, ahead] : {std::pair(0.0, 0.0), {0.07, 0.0}, {0.5, 0.0}, {0.5, 0.5}}) {
    for (const double seen : {0.0, 0.02, 0.06, 0.15, 0.4, 1.0, 3.0}) {
      for (const double unseen : {0.0, 0.3, 1.0, 3.0, 9.0})
        hypotheses_.push_back({{seen, unseen, sideways, ahead}, 0, filters});
    }
  }
}

void KalmanLearner::measure(Time time, std::span<const Measurement> measurements, double rounding) {
  constexpr double kHopeless = 50;  // in log-likelihood behind the best
  if (trial_objects_ == 0) choose_trial_objects(measurements);
  ++updates_;
  rounding_ = rounding;
  // Where the best hypothesis keeps being surprised, the world has changed.
  if (recent_surprises_ > 0.4) consider_every_hypothesis();

  thread_local Blocks blocks;  // It is kept so as not to allocate.
  auto& [of_trial, of_others, places] = blocks;
  of_trial.resize(hypotheses_.front().filters.size());
  of_others.resize(others_.size());
  for (std::vector<MeasurementBlock>* list : {&of_trial, &of_others}) {
    for (MeasurementBlock& block : *list) block.present = block.seen = 0;
  }
  places.clear();
  for (const Measurement& measurement : measurements) {
    const Index place = trial_place_[measurement.object];
    if (place == kNoIndex) {
      of_others[measurement.object / kBlock].set(measurement.object % kBlock, measurement);
    } else {
      of_trial[places.emplace_back(place) / kBlock].set(place % kBlock, measurement);
    }
  }
  for (Hypothesis& hypothesis : hypotheses_) {
    hypothesis.noise.rounding = rounding;
    update_filters(hypothesis.filters, of_trial, time, world_size_, hypothesis.noise);
    for (const Index place : places)
      hypothesis.score += of_trial[place / kBlock].log_likelihood[place % kBlock];
    hypothesis.surprises = 0;
    for (const MeasurementBlock& block : of_trial)
      hypothesis.surprises += count_word(block.surprised);
  }
  if (!std::ranges::is_sorted(hypotheses_, std::greater{}, &Hypothesis::score))
    std::ranges::stable_sort(hypotheses_, std::greater{}, &Hypothesis::score);
  std::erase_if(hypotheses_,
                [least = hypotheses_.front().score - kHopeless](const Hypothesis& hypothesis) {
                  return hypothesis.score < least;
                });
  if (!places.empty()) {
    recent_surprises_ += 0.2 * (static_cast<double>(hypotheses_.front().surprises) /
                                    static_cast<double>(places.size()) -
                                recent_surprises_);
  }
  update_filters(others_, of_others, time, world_size_, noise());
}

KalmanFilter KalmanLearner::filter(Index object) const {
  const Index place = trial_place_[object];
  if (place == kNoIndex) return {others_[object / kBlock], object % kBlock};
  return {hypotheses_.front().filters[place / kBlock], place % kBlock};
}

void KalmanLearner::learn(const World& told, const News& news, State& state) {
  thread_local std::vector<Measurement> measurements;  // It is kept so as not to allocate.
  measurements.clear();
  for_each_bit(news.objects, [&](Index object) {
    // Adding 0 drops the sign of a zero, which would betray a bounce that no heading shows.
    measurements.push_back({object, state.objects[object], state.headings[object] + Vec2{},
                            told.speed(object), news.was_sensed(state, object)});
  });
  measure(state.time, measurements, news.rounding);
  for (const Measurement& measurement : measurements) {
    const KalmanFilter belief = filter(measurement.object);
    const bool exact = position_noise() == 0 && (measurement.seen || noise().unseen == 0);
    if (!exact) state.objects.set(measurement.object, told.clamped(belief.position()));
    state.velocities.set(measurement.object, belief.velocity());
  }
}

void KalmanLearner::scatter(const World& world, const Member& member, const News& news,
                            State& state) const {
  const Draws draws(member.seed, Purpose::member_object, state.time);
  // The update has its noise already. If all members added as much again, they would soon all lose
  // the physical world, and their median with them.
  const double sigma = position_noise();
  const double share = sigma > 0 ? member.rank : 1;
  for_each_bit(news.objects, [&](Index object) {
    const Id id = world.object_id(object);
    if (!filter(object).is_sure()) {
      const auto [position, velocity] = filter(object).error(
          {bell(draws, id, 0), bell(draws, id, 1), bell(draws, id, 2), bell(draws, id, 3)});
      state.objects.set(object, world.clamped(state.objects[object] + position * share));
      state.velocities.set(object, state.velocities[object] + velocity * share);
    } else if (updates_ < 2 && member.rank >= DrawTrust::kAtFirst) {
      // Nothing has shown yet whether objects keep to their headings.
      const Vec2 velocity = state.velocities[object];
      state.velocities.set(object, velocity + left_of(velocity) * (0.1 * bell(draws, id, 0)));
    }
  });
  if (sigma == 0) return;
  const Draws drone_draws(member.seed, Purpose::member_drone, state.time);
  for (const Index drone : news.drones) {
    const Id id = world.drones[drone].id;
    const Vec2 error{bell(drone_draws, id, 0), bell(drone_draws, id, 1)};
    state.drones.set(drone, world.clamped(state.drones[drone] + error * (sigma * share)));
  }
}

}  // namespace dronetwin
