#include "twin/ensemble.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sim/step.hpp"

namespace dronetwin {
namespace {

std::uint64_t seed_of(const World& world, std::size_t member) {
  return Draws(world.seeds.choices, Purpose::member, 0).bits(static_cast<Id>(member));
}

/// Nearly standard normal, and far cheaper: the sum of four uniform values.
double bell(const Draws& draws, Id id, std::uint64_t count) {
  const std::uint64_t bits = draws.bits(id, count);
  const std::uint64_t sum =
      (bits & 0xffffU) + (bits >> 16U & 0xffffU) + (bits >> 32U & 0xffffU) + (bits >> 48U);
  return (static_cast<double>(sum) / 0xffff - 2) * std::numbers::sqrt3;
}

}  // namespace

void Ensemble::start(const World& world, const State& first, Index count, const Learner* learner,
                     const Habits* habits) {
  members_.resize(count);
  for (std::size_t member = 0; member < count; ++member) {
    members_[member] = first;
    if (learner != nullptr) scatter(world, member, *learner);
    if (habits != nullptr)
      habits->scatter(Draws(seed_of(world, member), Purpose::member_path, first.time),
                      members_[member]);
  }
}

void Ensemble::scatter(const World& world, std::size_t member, const Learner& learner) {
  State& state = members_[member];
  const Draws draws(seed_of(world, member), Purpose::member_object, state.time);
  // The report has its noise already. Members that all add as much again soon all lose the
  // physical world, and their median with them.
  const double noise = learner.doubts().seen;
  const double share = noise > 0 ? rank(member) : 1;
  for (Index object = 0; object < state.roster.count; ++object) {
    const Track& track = learner.track(object);
    const Id id = world.object_id(object);
    if (!track.is_sure()) {
      const auto [position, velocity] = track.error(
          {bell(draws, id, 0), bell(draws, id, 1), bell(draws, id, 2), bell(draws, id, 3)});
      state.objects.set(object, world.clamped(state.objects[object] + position * share));
      state.velocities.set(object, state.velocities[object] + velocity * share);
    } else if (!learner.is_tested() && rank(member) >= DrawTrust::kAtFirst) {
      // Nothing has shown yet whether objects keep to their headings.
      const Vec2 velocity = state.velocities[object];
      state.velocities.set(object,
                           velocity + Vec2{-velocity.y, velocity.x} * (0.1 * bell(draws, id, 0)));
    }
  }
  const Draws drone_draws(seed_of(world, member), Purpose::member_drone, state.time);
  for (Index drone = 0; noise > 0 && drone < world.drone_count(); ++drone) {
    const Id id = world.drones[drone].id;
    state.drones.set(drone, world.clamped(state.drones[drone] +
                                          Vec2{bell(drone_draws, id, 0), bell(drone_draws, id, 1)} *
                                              (noise * share)));
  }
}

void Ensemble::step(const World& world, const Habits* habits) {
  for (std::size_t member = 0; member < members_.size(); ++member) {
    State& state = members_[member];
    const std::uint64_t own = seed_of(world, member);
    if (habits != nullptr)
      habits->act(world, Draws(own, Purpose::member_object, state.time), state);
    dronetwin::step(world, state,
                    {rank(member) < trust_.walk() ? world.seeds.walk : own,
                     rank(member) < trust_.choices() ? world.seeds.choices : own});
  }
}

Forecast Ensemble::forecast(const State& first) const {
  Forecast forecast(first);
  if (members_.empty()) return forecast;
  thread_local std::vector<std::pair<Coverage, double>>
      sorted;  // kept, so that a tick need not allocate
  sorted.assign(1, {forecast.median, forecast.utility});
  for (const State& member : members_) sorted.emplace_back(coverage(member), utility(member));
  std::ranges::sort(sorted, {}, &std::pair<Coverage, double>::first);
  const std::size_t count = sorted.size();
  // Of two in the middle, the one on the side of the first member.
  const std::size_t middle =
      forecast.median >= sorted[count / 2].first ? count / 2 : (count - 1) / 2;
  std::tie(forecast.median, forecast.utility) = sorted[middle];
  forecast.low = sorted[count / 20].second;
  forecast.high = sorted[count - 1 - count / 20].second;
  Coverage distances = 0;
  for (const auto& member : sorted) distances += coverage_gap(member.first, forecast.median);
  forecast.doubt = mean_utility(distances, static_cast<Time>(count), full_coverage(first));
  return forecast;
}

}  // namespace dronetwin
