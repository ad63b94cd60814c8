#include "twin/twin.hpp"

#include "twin/update.hpp"

namespace dronetwin {

namespace {

std::shared_ptr<const World> with_range(const World& told, std::optional<double> range) {
  if (!range) return nullptr;
  auto world = std::make_shared<World>(told);
  world->set_range(*range);
  return world;
}

}  // namespace

void Twin::receive(const World& told, TwinKind kind, UpdateStrategy strategy, const State& report,
                   std::span<const Index> drones) {
  if (drones.empty()) {
    load_state(report, strategy, state);
    return learn(told, kind);
  }
  learn(told, kind, load_drones(told, report, drones, strategy, state), drones);
}

void Twin::be_told(const World& before, const World& told) {
  if (before.model.range != told.model.range) range_fit = {};
  if (before.model.object_speed != told.model.object_speed) change_bias(told, 0, 0, state);
  learned_world = with_range(told, range_fit.range());
}

void Twin::learn(const World& told, TwinKind kind, std::span<const Word> objects,
                 std::span<const Index> drones) {
  if (kind == TwinKind::replica) {
    if (learner || path_learner) *this = {std::move(state)};
    return;
  }
  const std::optional<double> range_before = range_fit.range();
  range_fit.learn(told, state, drones);
  if (range_fit.range() != range_before) learned_world = with_range(told, range_fit.range());

  if (objects.empty()) objects = objects_by_parity(told, state).row(3);
  if (told.open)
    return (path_learner ? *path_learner : path_learner.emplace()).learn(told, objects, state);
  if (!learner) learner.emplace(told.size, told.object_count());
  std::vector<ObjectReport> reports;
  reports.reserve(told.object_count());
  for_each_bit(objects, [&](Index object) {
    // Adding 0 drops the sign of a zero, which would betray a bounce that no heading shows.
    reports.push_back({object, state.objects[object], state.headings[object] + Vec2{},
                       told.speed(object), has_bit(state.sightings.sensed.row(0), object)});
  });
  learner->learn(state.time, reports);
  const Doubts& doubts = learner->doubts();
  for (const ObjectReport& report : reports) {
    const Track& track = learner->track(report.object);
    const bool exact = doubts.seen == 0 && (report.seen || doubts.unseen == 0);
    if (!exact) state.objects.set(report.object, told.clamped(track.position()));
    state.velocities.set(report.object, track.velocity());
  }
}

}  // namespace dronetwin
