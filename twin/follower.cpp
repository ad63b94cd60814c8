#include "twin/follower.hpp"

#include "twin/update.hpp"

namespace dronetwin {

Setup::Setup(const Scenario& settings, ModelValues of_the_twin)
    : scenario(settings),
      assumed(std::move(of_the_twin)),
      physical(physical_world(settings)),
      digital(digital_world(settings, assumed)) {
  scenario.changes = std::vector<Change>();
}

Follower::Follower(const Setup& setup, const State& physical) : forecast_(physical) {
  update_at_once(setup, physical, UpdateStrategy::all);
}

void Follower::step(const Setup& setup) {
  twin_.step(setup.digital);
  forecast_ = twin_.forecast();
}

void Follower::score_forecast(const State& physical) {
  ++tally_.ticks;
  tally_.covered_physical += coverage(physical);
  tally_.covered_digital += forecast_.median;
  tally_.forecast_gap += gap(physical);
  const double real = utility(physical);
  tally_.ticks_in_band += forecast_.low <= real && real <= forecast_.high ? 1 : 0;
}

// The usual update needs no parcel: the report is made in the twin's own memory.
void Follower::update_at_once(const Setup& setup, const State& physical, UpdateStrategy strategy) {
  in_flight_.clear();  // from before the delay was taken away, and now out of date
  before_parcels_.reset();
  load_state(physical, strategy, twin_.state);
  reduce_to_report(setup.digital, setup.scenario.threats, setup.scenario.seed, twin_.state);
  twin_.learn(setup.digital, setup.scenario.manager);
  forecast_ = Forecast(twin_.state);  // every member has the report's sightings
}

void Follower::send_update(const Setup& setup, const State& physical, std::span<const Index> drones,
                           std::optional<UpdateStrategy> instead) {
  const Scenario& settings = setup.scenario;
  const UpdateStrategy strategy = instead.value_or(settings.manager.update);
  const auto lost = [&](Id sender) {
    return update_is_lost(settings.threats, settings.seed, physical.time, sender);
  };
  ++tally_.updates;
  tally_.bytes_sent += drones.empty()
                           ? update_bytes(setup.physical, physical, strategy)
                           : drone_update_bytes(setup.physical, physical, drones, strategy);
  if (drones.empty() && lost(0)) return;
  if (drones.empty() && settings.threats.delay == 0)
    return update_at_once(setup, physical, strategy);

  thread_local Parcel parcel;  // kept, so that one that arrives at once need not allocate
  parcel.drones.assign(drones.begin(), drones.end());
  std::erase_if(parcel.drones, [&](Index drone) { return lost(setup.physical.drones[drone].id); });
  if (!drones.empty() && parcel.drones.empty()) return;
  parcel.report = physical;
  reduce_to_report(setup.digital, settings.threats, settings.seed, parcel.report);
  if (settings.threats.delay == 0) {
    twin_.receive(setup.digital, settings.manager, strategy, parcel.report, parcel.drones);
    forecast_ = twin_.forecast();
    return;
  }
  if (!drones.empty() && !before_parcels_) before_parcels_ = twin_.state;
  // The twin will go back to this time, and must then have the pheromones of this time.
  parcel.has_own_pheromones = drones.empty() && strategy == UpdateStrategy::keep;
  if (parcel.has_own_pheromones) parcel.report.pheromones = twin_.state.pheromones;
  in_flight_.push_back(std::make_shared<const Parcel>(std::move(parcel)));
}

void Follower::receive_late_updates(const Setup& setup) {
  const Time now = twin_.state.time;
  const auto step_to = [&](Time time) {
    while (twin_.state.time < time) twin_.step(setup.digital);
  };
  while (!in_flight_.empty() &&
         in_flight_.front()->report.time + setup.scenario.threats.delay <= now) {
    const auto& [report, drones, has_own_pheromones] = *in_flight_.front();
    if (!drones.empty()) {
      // A part of the world fits only the twin of its own time.
      twin_.state = before_parcels_.value();
      step_to(report.time);
    }
    const ManagerSettings& manager = setup.scenario.manager;
    const bool loads_all =
        has_own_pheromones || (drones.empty() && manager.update == UpdateStrategy::keep);
    twin_.receive(setup.digital, manager, loads_all ? UpdateStrategy::all : manager.update, report,
                  drones);
    in_flight_.erase(in_flight_.begin());
    if (before_parcels_)
      before_parcels_ = in_flight_.empty() ? std::nullopt : std::optional(twin_.state);
    step_to(now);
    forecast_ = twin_.forecast();
  }
}

void Follower::update_by_hand(const Setup& setup, const State& physical) {
  const Coverage before = gap(physical);
  send_update(setup, physical, {});
  if (tally_.ticks > 0) tally_.gap = tally_.gap - before + gap(physical);
}

void Follower::reconfigure(const Setup& before, const Setup& setup) {
  twin_.be_told(before.digital, setup.digital, setup.scenario.manager);
}

}  // namespace dronetwin
