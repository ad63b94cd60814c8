#include "twin/lockstep.hpp"

#include <algorithm>
#include <utility>

#include "sim/step.hpp"
#include "twin/update.hpp"

namespace dronetwin {

Lockstep::Setup::Setup(const Scenario& settings, ModelValues of_the_twin)
    : scenario(settings),
      assumed(std::move(of_the_twin)),
      physical(dronetwin::physical_world(settings)),
      digital(dronetwin::digital_world(settings, assumed)) {
  scenario.changes = std::vector<Change>();
}

Lockstep::Lockstep(const Scenario& scenario)
    : script_(std::make_shared<const Scenario>(scenario)),
      setup_(std::make_shared<const Setup>(scenario, ModelValues())),
      physical_(initial_state(setup_->physical, scenario.scene, scenario.threats.heading_bias)),
      manager_(scenario.manager, setup_->physical.drone_count()) {
  update_at_once(UpdateStrategy::all);
}

Tick Lockstep::tick(const std::function<void(const Lockstep&)>& forecast) {
  step(physical_world(), physical_);
  twin_.step(told_world());
  Forecast digital = twin_.forecast();
  const Coverage covered = coverage(physical_);
  Tick tick{.time = physical_.time,
            .utility_physical = utility(physical_),
            .utility_digital = digital.utility,
            .band_low = digital.low,
            .band_high = digital.high};
  ++tally_.ticks;
  tally_.covered_physical += covered;
  tally_.covered_digital += digital.median;
  tally_.forecast_gap += coverage_gap(covered, digital.median);
  tally_.ticks_in_band +=
      digital.low <= tick.utility_physical && tick.utility_physical <= digital.high ? 1 : 0;
  tally_.bytes_compared += manager_.bytes_compared(physical_world(), physical_);
  if (forecast) forecast(*this);

  if (receive_late_updates()) digital = twin_.forecast();
  tick.updated = manager_.check(physical_world(), physical_, twin_.state, digital, ticks());
  if (tick.updated) send_update(manager_.drones_due());
  tally_.gap += tick.updated ? gap() : coverage_gap(covered, digital.median);
  tick.updated = make_changes() || tick.updated;
  return tick;
}

void Lockstep::run_until(Time ticks, const TickWatcher& watcher) {
  while (this->ticks() < ticks) {
    const Tick last = tick(watcher.forecast);
    if (watcher.done) watcher.done(*this, last);
  }
}

bool Lockstep::follow(std::shared_ptr<const Scenario> script) {
  script_ = std::move(script);
  return make_changes();
}

bool Lockstep::make_changes() {
  bool updated = false;
  const std::vector<Change>& changes = script().changes;
  for (; changes_made_ < changes.size() && changes[changes_made_].after == ticks();
       ++changes_made_) {
    const Change& change = changes[changes_made_];
    if (change.key.empty()) {
      update_now();
      updated = true;
      continue;
    }
    Scenario changed = scenario();
    change.set(changed, change.value);
    forget_stale_velocities(scenario(), changed);
    ModelValues assumed = setup_->assumed;
    std::erase_if(assumed, [&](const auto& entry) { return change.key == "model." + entry.first; });
    reconfigure(changed, std::move(assumed));
  }
  return updated;
}

void Lockstep::update_now() {
  const Coverage gap_before = gap();
  send_update({});
  if (ticks() > 0) tally_.gap = tally_.gap - gap_before + gap();
}

void Lockstep::assume(const ModelValues& values) { reconfigure(Scenario(scenario()), values); }

void Lockstep::reconfigure(const Scenario& scenario) { reconfigure(scenario, setup_->assumed); }

void Lockstep::reconfigure(const Scenario& scenario, ModelValues assumed) {
  const std::shared_ptr<const Setup> old =
      std::exchange(setup_, std::make_shared<const Setup>(scenario, std::move(assumed)));
  if (!same_object_motion(old->scenario, scenario)) {
    change_bias(physical_world(), old->scenario.threats.heading_bias, scenario.threats.heading_bias,
                physical_);
  }
  twin_.be_told(old->digital, told_world(), scenario.manager);
  manager_.reconfigure(scenario.manager);
}

// The usual update needs no parcel: the report is made in the twin's own memory.
void Lockstep::update_at_once(UpdateStrategy strategy) {
  in_flight_.clear();  // from before the delay was taken away, and now out of date
  before_parcels_.reset();
  load_state(physical_, strategy, twin_.state);
  reduce_to_report(told_world(), scenario().threats, scenario().seed, twin_.state);
  twin_.learn(told_world(), scenario().manager);
}

void Lockstep::send_update(std::span<const Index> drones) {
  const Scenario& settings = scenario();
  const UpdateStrategy strategy = settings.manager.update;
  const auto lost = [&](Id sender) {
    return update_is_lost(settings.threats, settings.seed, physical_.time, sender);
  };
  ++tally_.updates;
  tally_.bytes_sent += drones.empty()
                           ? update_bytes(physical_world(), physical_, strategy)
                           : drone_update_bytes(physical_world(), physical_, drones, strategy);
  manager_.restart(drones);
  std::vector<Index> arriving(drones.begin(), drones.end());
  std::erase_if(arriving, [&](Index drone) { return lost(physical_world().drones[drone].id); });
  if (drones.empty() ? lost(0) : arriving.empty()) return;
  if (drones.empty() && settings.threats.delay == 0) return update_at_once(strategy);

  auto parcel = std::make_shared<Parcel>(Parcel{physical_, std::move(arriving)});
  reduce_to_report(told_world(), settings.threats, settings.seed, parcel->report);
  if (settings.threats.delay == 0)
    return twin_.receive(told_world(), settings.manager, strategy, parcel->report, parcel->drones);
  if (!drones.empty() && !before_parcels_) before_parcels_ = twin_.state;
  // The twin will go back to this time, and must then have the pheromones of this time.
  parcel->has_own_pheromones = drones.empty() && strategy == UpdateStrategy::keep;
  if (parcel->has_own_pheromones) parcel->report.pheromones = twin_.state.pheromones;
  in_flight_.push_back(std::move(parcel));
}

bool Lockstep::receive_late_updates() {
  const std::size_t on_their_way = in_flight_.size();
  const auto step_to = [&](Time time) {
    while (twin_.state.time < time) twin_.step(told_world());
  };
  while (!in_flight_.empty() &&
         in_flight_.front()->report.time + scenario().threats.delay <= physical_.time) {
    const auto& [report, drones, has_own_pheromones] = *in_flight_.front();
    if (!drones.empty()) {
      // A part of the world fits only the twin of its own time.
      twin_.state = before_parcels_.value();
      step_to(report.time);
    }
    const ManagerSettings& manager = scenario().manager;
    const bool loads_all =
        has_own_pheromones || (drones.empty() && manager.update == UpdateStrategy::keep);
    twin_.receive(told_world(), manager, loads_all ? UpdateStrategy::all : manager.update, report,
                  drones);
    in_flight_.pop_front();
    if (before_parcels_)
      before_parcels_ = in_flight_.empty() ? std::nullopt : std::optional(twin_.state);
    step_to(physical_.time);
  }
  return in_flight_.size() < on_their_way;
}

Scenario Lockstep::saved() const {
  Scenario saved = scenario();
  saved.scene = snapshot(physical_world(), physical_, std::move(saved.scene));
  if (const auto left = steps_left(saved.scene))
    saved.steps = std::clamp<Time>(*left, 1, saved.steps);
  for (const Change& change : std::span(script().changes).subspan(changes_made_))
    saved.changes.emplace_back(change).after -= ticks();
  return saved;
}

Metrics run_scenario(const Scenario& scenario) {
  Lockstep worlds(scenario);
  worlds.run_until(scenario.steps);
  return worlds.metrics();
}

}  // namespace dronetwin
