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

void Twin::receive(const World& told, const Update& update, const Senders& senders) {
  if (!update.has_every_part()) {
    Update filled = update;
    filled.fill_in_from(state);
    return receive(told, filled, senders);
  }
  if (!senders.whole_world)
    return take_in({told, update, senders, update.merge_into(told, senders.drones, state)});
  update.replace(state);
  take_in({told, update, senders});
}

void Twin::take_in(const Arrival& arrival) {
  updated_at = state.time;
  updated_by = arrival.senders;
  kind->take_in(*this, arrival);
}

void Twin::learn_range(const Arrival& arrival) {
  if (!arrival.update.shows_activity()) return;
  const World& told = arrival.told;
  const std::optional<double> before = range_fit.range();
  range_fit.learn(told, state, arrival.senders.among(told.drone_count()));
  if (range_fit.range() != before) learned_world = with_range(told, range_fit.range());
}

void Twin::learn_motion(const Arrival& arrival) {
  const auto& [told, update, senders, merged] = arrival;
  if (!learner) learner = make_learner(told);
  learner->learn(told, senders.whole_world ? all_objects(told, state) : merged, state);
}

void Twin::forget_what_it_learned() {
  if (!learner) return;
  learner.reset();
  ensemble = {};
  range_fit = {};
  learned_world.reset();
}

void Twin::be_told(const World& before, const World& told, const ManagerSettings& settings) {
  kind = settings.twin;
  world_count = settings.twin_worlds();
  if (before.model.range != told.model.range) range_fit = {};
  if (before.model.object_speed != told.model.object_speed) change_bias(told, 0, 0, state);
  const bool has_other_drones = change_behaviours(before, told, state);
  learned_world = with_range(told, range_fit.range());
  // Between updates the learner is behind, so new members differ only in their draws.
  if (ensemble.members().size() + 1 != world_count || has_other_drones ||
      before.model.object_speed != told.model.object_speed)
    ensemble.start(world(told), state, world_count - 1, nullptr);
}

bool Twin::shows_update_of(Index drone) const {
  return !kind->simulates ||
         (updated_at == state.time &&
          (updated_by.whole_world || std::ranges::binary_search(updated_by.drones, drone)));
}

}  // namespace dronetwin
