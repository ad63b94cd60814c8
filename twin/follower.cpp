#include "twin/follower.hpp"

#include <cassert>

namespace dronetwin {
namespace {

/// Its memory serves one update after the other, so that one that arrives at once allocates none.
Update& scratch_update() {
  thread_local Update update;
  return update;
}

}  // namespace

Follower::Follower(const Setup& setup, const State& physical)
    : twin_(physical, setup.scenario.manager), forecast_(physical), scorecard_(physical) {
  Update& first = scratch_update();
  setup.address(first, UpdateStrategy::all);
  receive_at_once(setup, first, physical);
}

void Follower::predict(const Setup& setup) {
  // `score` has let them in already, unless the last tick was not observed.
  if (!scorecard_.tick_is_scored()) receive_late_updates(setup);
  scorecard_.begin_tick();
  twin_.step(setup.digital);
  forecast_ = twin_.forecast();
}

void Follower::score(const Setup& setup, const State& physical,
                     const std::function<void()>& on_forecast) {
  assert(physical.time == twin_.state.time);
  scorecard_.score_prediction(setup.scenario, physical, forecast_);
  if (on_forecast) on_forecast();
  receive_late_updates(setup);
}

void Follower::send_update(const Setup& setup, const State& physical, const Senders& senders,
                           const Observed& observed) {
  if (senders.any()) {
    const Scenario& scenario = setup.scenario;
    Update& update = scratch_update();
    setup.address(update, scenario.manager.update, senders);
    update.has_actions = update.has_actions && observed.actions;
    update.has_sightings = update.has_sightings && observed.sightings;
    update.has_pheromones = observed.pheromones;
    update.has_memories = observed.memories;
    update.has_messages = observed.messages;
    last_sent_ = physical.time;
    Tally& tally = scorecard_.tally;
    ++tally.updates;
    tally.bytes_sent += update.bytes(physical);
    if (update.survives_loss(setup.digital, scenario.threats, scenario.seed, physical.time)) {
      tally.losses += update.senders == senders ? 0 : 1;
      transmit(setup, update, physical);
    } else {
      ++tally.losses;
    }
  }
  scorecard_.score_standing(setup, physical, twin_, forecast_);
}

void Follower::compose(const Setup& setup, Update& update, const State& physical) const {
  const Scenario& scenario = setup.scenario;
  update.compose(setup.digital, scenario.threats, scenario.seed, physical);
  // A late update takes the twin back to this time, and it must then have its knowledge of this
  // time.
  const bool keeps = scenario.threats.delay > 0 && update.senders.whole_world &&
                     update.strategy == UpdateStrategy::keep;
  if (keeps || !update.has_pheromones) update.contents.pheromones = twin_.state.pheromones;
  if (keeps || !update.has_memories) update.contents.memories = twin_.state.memories;
  if (update.has_messages) return;
  update.contents.messages = twin_.state.messages;
  drop_messages_about_absent_objects(update.contents);
}

void Follower::transmit(const Setup& setup, Update& update, const State& physical) {
  if (setup.scenario.threats.delay == 0) {
    ++scorecard_.tally.arrivals;
    return receive_at_once(setup, update, physical);
  }
  compose(setup, update, physical);
  if (!update.senders.whole_world && !before_in_flight_) before_in_flight_ = twin_.state;
  in_flight_.push_back(std::make_shared<const Update>(std::move(update)));
}

void Follower::receive_at_once(const Setup& setup, Update& update, const State& physical) {
  if (update.is_complete()) {
    setup.load(update, physical, twin_.state);
    twin_.take_in({setup.digital, update});
  } else {
    compose(setup, update, physical);
    twin_.receive(setup.digital, update, update.strategy);
  }
  scorecard_.forget_future();
  forecast_ = Forecast(twin_.state);  // Every member of an ensemble has the update's sightings.
  if (!update.senders.whole_world) return;
  in_flight_.clear();  // Those were sent before the delay was taken away, and are now out of date.
  before_in_flight_.reset();
}

void Follower::receive_late_updates(const Setup& setup) {
  const ManagerSettings& manager = setup.scenario.manager;
  const Time now = twin_.state.time;
  const auto step_to = [&](Time time) {
    while (twin_.state.time < time) twin_.step(setup.digital);
  };
  while (!in_flight_.empty() &&
         in_flight_.front()->contents.time + setup.scenario.threats.delay <= now) {
    const std::shared_ptr<const Update> update = std::move(in_flight_.front());
    in_flight_.erase(in_flight_.begin());
    if (!update->senders.whole_world) {
      twin_.state = before_in_flight_.value();
      step_to(update->contents.time);
    }
    // The strategy of now applies. But the twin's present knowledge does not fit a whole update of
    // an earlier time, so under `keep` it takes what the update holds.
    const bool keeps =
        update->strategy == UpdateStrategy::keep || manager.update == UpdateStrategy::keep;
    twin_.receive(setup.digital, *update,
                  update->senders.whole_world && keeps ? UpdateStrategy::all : manager.update);
    if (before_in_flight_)
      before_in_flight_ = in_flight_.empty() ? std::nullopt : std::optional(twin_.state);
    step_to(now);
    ++scorecard_.tally.arrivals;
    scorecard_.forget_future();
    forecast_ = twin_.forecast();
  }
}

void Follower::reconfigure(const Setup& before, const Setup& setup, const State& physical) {
  // A longer delay must not bring back the wait for an update that has arrived.
  if (!awaits_update(before)) last_sent_.reset();
  twin_.be_told(before.digital, setup.digital, setup.scenario.manager);
  // A late update must not bring back what another behaviour remembered.
  if (before_in_flight_) change_behaviours(before.digital, setup.digital, *before_in_flight_);
  for (std::shared_ptr<const Update>& late : in_flight_) {
    Update changed = *late;
    if (!change_behaviours(before.digital, setup.digital, changed.contents)) break;
    late = std::make_shared<const Update>(std::move(changed));
  }
  scorecard_.forget_future();
  scorecard_.score_standing(setup, physical, twin_, forecast_);
}

}  // namespace dronetwin
