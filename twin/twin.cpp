#include "twin/twin.hpp"

#include "sim/step.hpp"

namespace dronetwin {

namespace {

std::shared_ptr<const World> with_range(const World& told, std::optional<double> range) {
  if (!range) return nullptr;
  auto world = std::make_shared<World>(told);
  world->set_range(*range);
  return world;
}

}  // namespace

void Twin::receive(const World& told, const ManagerSettings& settings, const Update& update,
                   UpdateStrategy strategy) {
  if (!update.senders.whole_world)
    return take_in(told, settings, update, update.merge_into(told, strategy, state));
  update.replace(strategy, state);
  take_in(told, settings, update);
}

void Twin::take_in(const World& told, const ManagerSettings& settings, const Update& update,
                   std::span<const Word> merged) {
  if (learner && !settings.twin_learns()) *this = Twin(std::move(state));
  holds = settings.twin == TwinKind::hold;
  updated_at = state.time;
  updated_by = update.senders;
  if (!settings.twin_learns()) return;

  // What was not observed is no evidence.
  const bool shows_activity = update.has_actions && update.has_sightings;
  const std::optional<double> range_before = range_fit.range();
  if (shows_activity) range_fit.learn(told, state, update.senders.among(told.drone_count()));
  if (range_fit.range() != range_before) learned_world = with_range(told, range_fit.range());

  const bool is_ensemble = settings.twin == TwinKind::ensemble;
  // The first update is a scene, in which no drone has acted yet.
  if (is_ensemble && learner && shows_activity)
    ensemble.learn(world(told), state, learner->position_noise());
  if (!learner) learner = make_learner(told);
  learner->learn(told, update.senders.whole_world ? all_objects(told, state) : merged, state);
  if (is_ensemble) ensemble.start(world(told), state, settings.members - 1, learner.get());
}

void Twin::be_told(const World& before, const World& told, const ManagerSettings& settings) {
  holds = settings.twin == TwinKind::hold;
  if (before.model.range != told.model.range) range_fit = {};
  if (before.model.object_speed != told.model.object_speed) change_bias(told, 0, 0, state);
  const bool has_other_drones = change_behaviours(before, told, state);
  learned_world = with_range(told, range_fit.range());
  // Between updates the learner is behind, so new members differ only in their draws.
  if (ensemble.members().size() + 1 != settings.twin_worlds() || has_other_drones ||
      before.model.object_speed != told.model.object_speed)
    ensemble.start(world(told), state, settings.twin_worlds() - 1, nullptr);
}

bool Twin::shows_update_of(Index drone) const {
  return holds ||
         (updated_at == state.time &&
          (updated_by.whole_world || std::ranges::binary_search(updated_by.drones, drone)));
}

void Twin::step(const World& told, TwinWorlds& worlds) const {
  if (holds) {
    ++worlds.state.time;
    return;
  }
  dronetwin::step(world(told), worlds.state);
  worlds.ensemble.step(world(told), learner.get());
}

}  // namespace dronetwin
