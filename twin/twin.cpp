#include "twin/twin.hpp"

#include "twin/update.hpp"

namespace dronetwin {

void Twin::receive(const World& world, const ManagerSettings& settings, const State& report,
                   std::span<const Index> drones) {
  if (drones.empty()) {
    load_state(report, settings.update, state);
    return learn(world, settings);
  }
  learn(world, settings, load_drones(world, report, drones, settings.update, state));
}

void Twin::learn(const World& world, const ManagerSettings& settings,
                 std::span<const Word> objects) {
  if (settings.twin == TwinKind::replica) return learner.reset();
  if (!learner) learner.emplace(world.size, world.object_count());
  std::vector<ObjectReport> reports;
  reports.reserve(world.object_count());
  for_each_bit(objects.empty() ? world.objects_by_parity.row(3) : objects, [&](Index object) {
    // Adding 0 drops the sign of a zero, which would betray a bounce that no heading shows.
    reports.push_back({object, state.objects[object], state.headings[object] + Vec2{},
                       world.speed(object), has_bit(state.sightings.sensed.row(0), object)});
  });
  learner->learn(state.time, reports);
  const Doubts& doubts = learner->doubts();
  for (const ObjectReport& report : reports) {
    const Track& track = learner->track(report.object);
    const bool exact = doubts.seen == 0 && (report.seen || doubts.unseen == 0);
    if (!exact) state.objects.set(report.object, world.clamped(track.position()));
    state.velocities.set(report.object, track.velocity());
  }
}

}  // namespace dronetwin
