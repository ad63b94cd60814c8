#include "twin/lockstep.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/step.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

Lockstep::Lockstep(const Scenario& scenario)
    : script_(std::make_shared<const Scenario>(scenario)),
      setup_(std::make_shared<const Setup>(scenario)),
      physical_(setup_->first_state()),
      follower_(*setup_, physical_),
      manager_(scenario.manager, physical_) {}

Tick Lockstep::tick(const std::function<void(const Lockstep&)>& forecast) {
  manager_.end_tick(follower_, ticks());
  step(physical_world(), physical_);
  Tick tick{.time = physical_.time, .utility_physical = utility(physical_)};
  const Forecast& digital = follower_.forecast();
  const auto decide = [&]() -> const Senders& {
    return manager_.restart(manager_.check(*setup_, physical_, follower_, ticks()));
  };
  const auto note_forecast = [&] {
    tick.utility_digital = digital.utility;
    tick.band_low = digital.low;
    tick.band_high = digital.high;
    if (forecast) forecast(*this);
  };
  const std::uint64_t arrivals = follower_.tally().arrivals;
  const std::uint64_t losses = follower_.tally().losses;
  follower_.tick(*setup_, physical_, decide, std::cref(note_forecast));
  tick.updated = manager_.due().any();
  tick.updated = make_changes() || tick.updated;
  tick.utility_updated = digital.utility;
  tick.arrived = follower_.tally().arrivals - arrivals;
  tick.lost = follower_.tally().losses - losses;
  tick.measured = follower_.scorecard().last_value();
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
    if (change.is_update()) {
      update_now();
      updated = true;
      continue;
    }
    Scenario changed = scenario();
    change.set(changed, change.value);
    forget_stale_state(scenario(), changed);
    ModelValues assumed = setup_->assumed;
    std::erase_if(assumed, [&](const auto& entry) { return change.key == "model." + entry.first; });
    reconfigure(changed, std::move(assumed));
  }
  return updated;
}

void Lockstep::update_now() {
  follower_.send_update(*setup_, physical_, manager_.restart(kWholeWorld));
}

void Lockstep::assume(const ModelValues& values) { reconfigure(Scenario(scenario()), values); }

void Lockstep::reconfigure(const Scenario& scenario) { reconfigure(scenario, setup_->assumed); }

void Lockstep::reconfigure(const Scenario& scenario, ModelValues assumed) {
  assert(scenario.seed == this->scenario().seed && scenario.measure == this->scenario().measure &&
         scenario.scene.drones.size() == physical_world().drones.size() &&
         scenario.scene.objects.size() == physical_world().objects.size());
  const std::shared_ptr<const Setup> old =
      std::exchange(setup_, std::make_shared<const Setup>(scenario, std::move(assumed)));
  if (!same_object_motion(old->scenario, scenario)) {
    change_bias(physical_world(), old->scenario.threats.heading_bias, scenario.threats.heading_bias,
                physical_);
  }
  change_behaviours(old->physical, physical_world(), physical_);
  follower_.reconfigure(*old, *setup_, physical_);
  manager_.reconfigure(scenario.manager, spending_of(follower_, ticks()));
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
