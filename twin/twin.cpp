#include "twin/twin.hpp"

#include "sim/step.hpp"
#include "twin/update.hpp"

namespace dronetwin {

namespace {

void correct_objects(const World& told, std::span<const Word> objects, Learner& learner,
                     State& state) {
  std::vector<ObjectReport> reports;
  reports.reserve(told.object_count());
  for_each_bit(objects, [&](Index object) {
    // Adding 0 drops the sign of a zero, which would betray a bounce that no heading shows.
    reports.push_back({object, state.objects[object], state.headings[object] + Vec2{},
                       told.speed(object), has_bit(state.sightings.sensed.row(0), object)});
  });
  learner.learn(state.time, reports);
  const Doubts& doubts = learner.doubts();
  for (const ObjectReport& report : reports) {
    const Track& track = learner.track(report.object);
    const bool exact = doubts.seen == 0 && (report.seen || doubts.unseen == 0);
    if (!exact) state.objects.set(report.object, told.clamped(track.position()));
    state.velocities.set(report.object, track.velocity());
  }
}

std::shared_ptr<const World> with_range(const World& told, std::optional<double> range) {
  if (!range) return nullptr;
  auto world = std::make_shared<World>(told);
  world->set_range(*range);
  return world;
}

}  // namespace

void Twin::receive(const World& told, const ManagerSettings& settings, UpdateStrategy strategy,
                   const State& report, std::span<const Index> drones) {
  if (drones.empty()) {
    load_state(report, strategy, state);
    return learn(told, settings);
  }
  learn(told, settings, load_drones(told, report, drones, strategy, state), drones);
}

void Twin::be_told(const World& before, const World& told, const ManagerSettings& settings) {
  if (before.model.range != told.model.range) range_fit = {};
  if (before.model.object_speed != told.model.object_speed) change_bias(told, 0, 0, state);
  learned_world = with_range(told, range_fit.range());
  // Between updates the learner is behind, so new members differ only in their draws.
  if (ensemble.members().size() + 1 != settings.twin_worlds() ||
      before.model.object_speed != told.model.object_speed)
    ensemble.start(world(told), state, settings.twin_worlds() - 1, nullptr, nullptr);
}

void Twin::step(const World& told) {
  dronetwin::step(world(told), state);
  ensemble.step(world(told), path_learner ? &path_learner->habits() : nullptr);
}

void Twin::learn(const World& told, const ManagerSettings& settings, std::span<const Word> objects,
                 std::span<const Index> drones) {
  if (settings.twin == TwinKind::replica) {
    if (learner || path_learner) *this = {std::move(state)};
    return;
  }
  const std::optional<double> range_before = range_fit.range();
  range_fit.learn(told, state, drones);
  if (range_fit.range() != range_before) learned_world = with_range(told, range_fit.range());

  if (objects.empty()) objects = objects_by_parity(told, state).row(3);
  const bool is_ensemble = settings.twin == TwinKind::ensemble;
  // The first state is a scene, in which nothing has acted yet.
  if (is_ensemble && (learner || path_learner))
    ensemble.learn(world(told), state, learner ? learner->doubts().seen : 0);
  if (told.open) {
    (path_learner ? *path_learner : path_learner.emplace()).learn(told, objects, state);
  } else {
    correct_objects(told, objects,
                    learner ? *learner : learner.emplace(told.size, told.object_count()), state);
  }
  if (is_ensemble)
    ensemble.start(world(told), state, settings.members - 1, learner ? &*learner : nullptr,
                   path_learner ? &path_learner->habits() : nullptr);
}

}  // namespace dronetwin
