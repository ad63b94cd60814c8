#include "twin/twin.hpp"

#include "sim/step.hpp"
#include "twin/loading.hpp"

namespace dronetwin {

namespace {

std::shared_ptr<const World> with_range(const World& told, std::optional<double> range) {
  if (!range) return nullptr;
  auto world = std::make_shared<World>(told);
  world->set_range(*range);
  return world;
}

}  // namespace

void Twin::receive(const World& told, const Bulletin& bulletin, const Records& records) {
  const Arrival arrival{told, bulletin.format(), records};
  const bool is_thin = !(records.is_whole() && arrival.format.is_exact()) &&
                       !(records.is_of_the_fleet() && arrival.shows_activity());
  // Loading overwrites the prediction, which is then all the evidence about the twin's draws.
  if (kind->has_members() && is_thin && learner && updated_at < state.time)
    ensemble.trust().compare(world(told), state, bulletin.contents(),
                             records.drones_among(told.drone_count()), learner->position_noise());
  load_records(told, arrival.format, records, bulletin.contents(), state);
  take_in(arrival);
}

void Twin::take_in(const Arrival& arrival) {
  updated_at = state.time;
  updated_by = arrival.records;
  was_told_actions = arrival.format.brings_activity(arrival.records.scope);
  kind->take_in(*this, arrival);
}

void Twin::learn_range(const Arrival& arrival) {
  if (!arrival.shows_activity()) return;
  const World& told = arrival.told;
  const std::optional<double> before = range_fit.range();
  range_fit.learn(told, state, arrival.records.drones_among(told.drone_count()));
  if (range_fit.range() != before) learned_world = with_range(told, range_fit.range());
}

News Twin::learn_motion(const Arrival& arrival) {
  const auto& [told, format, records] = arrival;
  News news{.objects = all_objects(told, state),
            .drones = records.drones_among(told.drone_count()),
            .were_all_sensed = records.is_what_was_sensed(),
            .rounding = format.rounding_variance(told.size)};
  if (!records.is_whole()) {
    thread_local std::vector<Word> listed;  // kept, so that an update need not allocate
    listed.assign(news.objects.size(), 0);
    for (const Index key : records.objects) {
      if (const Index place = state.roster.place(key); place != kNoIndex) set_bit(listed, place);
    }
    news.objects = listed;
  }
  if (!learner) learner = make_learner(told);
  learner->learn(told, news, state);
  return news;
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
    ensemble.start(state, world_count - 1);
}

bool Twin::shows_update_of(Index drone) const {
  return !kind->simulates ||
         (updated_at == state.time && was_told_actions && updated_by.has_drone(drone));
}

}  // namespace dronetwin
