#include "twin/lockstep.hpp"

#include <utility>

#include "sim/step.hpp"
#include "twin/update.hpp"

namespace dronetwin {

Lockstep::Setup::Setup(const Scenario& settings)
    : scenario(settings),
      physical(dronetwin::physical_world(settings)),
      digital(dronetwin::digital_world(settings)) {
  scenario.changes = std::vector<Change>();
}

Lockstep::Lockstep(const Scenario& scenario)
    : script_(std::make_shared<const Scenario>(scenario)),
      setup_(std::make_shared<const Setup>(scenario)),
      physical_(initial_state(setup_->physical, scenario.scene, scenario.threats.heading_bias)),
      manager_(scenario.manager) {
  report_into(digital_, UpdateStrategy::all);
}

Tick Lockstep::tick(const std::function<void(const Lockstep&)>& forecast) {
  step(physical_world(), physical_);
  step(digital_world(), digital_);
  ++tally_.ticks;
  tally_.covered_physical += physical_.sightings.covered;
  tally_.covered_digital += digital_.sightings.covered;
  tally_.forecast_gap += coverage_gap(physical_, digital_);
  tally_.bytes_compared += manager_.bytes_compared(physical_world(), physical_);
  Tick tick{physical_.time, utility(physical_world(), physical_),
            utility(digital_world(), digital_)};
  if (forecast) forecast(*this);

  receive_late_updates();
  tick.updated = manager_.check(physical_world(), physical_, digital_, ticks());
  if (tick.updated) send_update();
  tally_.gap += coverage_gap(physical_, digital_);

  const std::vector<Change>& changes = script().changes;
  for (; changes_made_ < changes.size() && changes[changes_made_].after == ticks();
       ++changes_made_) {
    apply(changes[changes_made_]);
    tick.updated = tick.updated || changes[changes_made_].key.empty();
  }
  return tick;
}

void Lockstep::apply(const Change& change) {
  if (change.key.empty()) return update_now();
  Scenario changed = scenario();
  change.set(changed, change.value);
  reconfigure(changed);
}

void Lockstep::update_now() {
  const Index gap_before = coverage_gap(physical_, digital_);
  send_update();
  if (ticks() > 0) tally_.gap = tally_.gap - gap_before + coverage_gap(physical_, digital_);
}

void Lockstep::reconfigure(const Scenario& scenario) {
  const std::shared_ptr<const Setup> old =
      std::exchange(setup_, std::make_shared<const Setup>(scenario));
  if (!same_object_motion(old->scenario, scenario)) {
    change_bias(physical_world(), old->scenario.threats.heading_bias, scenario.threats.heading_bias,
                physical_);
  }
  if (old->digital.model.object_speed != digital_world().model.object_speed)
    change_bias(digital_world(), 0, 0, digital_);
  manager_.reconfigure(scenario.manager);
}

void Lockstep::report_into(State& report, UpdateStrategy strategy) const {
  load_state(physical_, strategy, report);
  reduce_to_report(digital_world(), scenario().threats, scenario().seed, report);
}

void Lockstep::send_update() {
  const Scenario& settings = scenario();
  ++tally_.updates;
  tally_.bytes_sent += update_bytes(physical_world(), physical_, settings.manager.update);
  manager_.restart();
  if (update_is_lost(settings.threats, settings.seed, physical_.time)) return;
  if (settings.threats.delay == 0) return report_into(digital_, settings.manager.update);
  auto report = std::make_shared<State>();
  report_into(*report, UpdateStrategy::all);
  in_flight_.push_back(std::move(report));
}

void Lockstep::receive_late_updates() {
  while (!in_flight_.empty() &&
         in_flight_.front()->time + scenario().threats.delay <= physical_.time) {
    load_state(*in_flight_.front(), scenario().manager.update, digital_);
    in_flight_.pop_front();
    while (digital_.time < physical_.time) step(digital_world(), digital_);
  }
}

Scenario Lockstep::saved() const {
  Scenario saved = scenario();
  saved.scene = snapshot(physical_world(), physical_, std::move(saved.scene));
  for (const Change& change : std::span(script().changes).subspan(changes_made_))
    saved.changes.emplace_back(change).after -= ticks();
  return saved;
}

Metrics run_scenario(const Scenario& scenario) {
  Lockstep worlds(scenario);
  while (worlds.ticks() < scenario.steps) worlds.tick();
  return worlds.metrics();
}

}  // namespace dronetwin
