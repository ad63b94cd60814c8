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
    : twin_{physical}, forecast_(physical) {
  Update& first = scratch_update();
  setup.compose(first, physical, UpdateStrategy::all);
  receive_at_once(setup, first);
}

void Follower::predict(const Setup& setup) {
  if (!scored_gap_) receive_late_updates(setup);  // `score` has not done so for the last tick.
  scored_gap_.reset();
  twin_.step(setup.digital);
  forecast_ = twin_.forecast();
}

void Follower::score(const Setup& setup, const State& physical,
                     const std::function<void()>& on_forecast) {
  assert(!scored_gap_ && physical.time == twin_.state.time);
  const Coverage real = coverage(physical);
  ++tally_.ticks;
  tally_.covered_physical += real;
  tally_.covered_digital += forecast_.median;
  tally_.forecast_gap += coverage_gap(real, forecast_.median);
  tally_.ticks_in_band += forecast_.holds(utility(physical)) ? 1 : 0;
  if (on_forecast) on_forecast();
  receive_late_updates(setup);
  tally_.gap += scored_gap_.emplace(coverage_gap(real, forecast_.median));
}

void Follower::send_update(const Setup& setup, const State& physical, const Senders& senders,
                           std::optional<UpdateStrategy> instead) {
  if (!senders.any()) return;
  const Scenario& settings = setup.scenario;
  Update& update = scratch_update();
  setup.compose(update, physical, instead.value_or(settings.manager.update), senders);
  ++tally_.updates;
  tally_.bytes_sent += update.bytes();
  if (!update.survives_loss(setup.digital, settings.threats, settings.seed)) return;

  if (settings.threats.delay == 0) {
    receive_at_once(setup, update);
    if (!scored_gap_) return;
    tally_.gap -= *scored_gap_;
    tally_.gap += scored_gap_.emplace(coverage_gap(coverage(physical), forecast_.median));
    return;
  }
  if (!senders.whole_world && !before_in_flight_) before_in_flight_ = twin_.state;
  // The twin will go back to this time, and must then have the pheromones of this time.
  if (senders.whole_world && update.strategy == UpdateStrategy::keep)
    update.contents.pheromones = twin_.state.pheromones;
  in_flight_.push_back(std::make_shared<const Update>(std::move(update)));
}

void Follower::receive_at_once(const Setup& setup, Update& update) {
  twin_.receive(setup.digital, setup.scenario.manager, update);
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
    Update& update = scratch_update() = *in_flight_.front();
    in_flight_.erase(in_flight_.begin());
    // The strategy of now applies. But the twin's present pheromones do not fit a whole update of
    // an earlier time, so under `keep` it takes those that the update holds.
    const bool keeps =
        update.strategy == UpdateStrategy::keep || manager.update == UpdateStrategy::keep;
    update.strategy = update.senders.whole_world && keeps ? UpdateStrategy::all : manager.update;
    if (!update.senders.whole_world) {
      twin_.state = before_in_flight_.value();
      step_to(update.contents.time);
    }
    twin_.receive(setup.digital, manager, update);
    if (before_in_flight_)
      before_in_flight_ = in_flight_.empty() ? std::nullopt : std::optional(twin_.state);
    step_to(now);
    forecast_ = twin_.forecast();
  }
}

void Follower::reconfigure(const Setup& before, const Setup& setup) {
  twin_.be_told(before.digital, setup.digital, setup.scenario.manager);
}

}  // namespace dronetwin
