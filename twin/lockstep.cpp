#include "twin/lockstep.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "twin/worlds.hpp"

namespace dronetwin {

Lockstep::Lockstep(const Scenario& scenario)
    : Lockstep(scenario, std::make_shared<const Setup>(scenario)) {}

Lockstep::Lockstep(const Scenario& scenario, const std::shared_ptr<const Setup>& setup)
    : script_(std::make_shared<const Scenario>(scenario)),
      source_(*setup),
      driver_(setup, source_) {}

Tick Lockstep::tick(const std::function<void(const Lockstep&)>& forecast) {
  source_.step(driver_.setup());
  Tick tick{.time = physical().time, .utility_physical = utility(physical())};
  const Forecast& digital = driver_.follower().forecast();
  const auto note_forecast = [&] {
    tick.utility_digital = digital.utility;
    tick.band_low = digital.low;
    tick.band_high = digital.high;
    if (forecast) forecast(*this);
  };
  const Tally& tally = driver_.follower().tally();
  const std::uint64_t arrivals = tally.arrivals;
  const std::uint64_t losses = tally.losses;
  tick.updated = driver_.tick(source_, {std::cref(note_forecast)});
  tick.updated = make_changes() || tick.updated;
  tick.utility_updated = digital.utility;
  tick.arrived = tally.arrivals - arrivals;
  tick.lost = tally.losses - losses;
  tick.measured = driver_.follower().scorecard().last_value();
  tick.age = twin().age();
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
      updated = update_now() || updated;
      continue;
    }
    Scenario changed = scenario();
    change.set(changed, change.value);
    forget_stale_state(scenario(), changed);
    ModelValues assumed = driver_.setup().assumed;
    std::erase_if(assumed, [&](const auto& entry) { return change.key == "model." + entry.first; });
    reconfigure(changed, std::move(assumed));
  }
  return updated;
}

bool Lockstep::update_now() { return driver_.send(source_, kWholeWorld); }

void Lockstep::assume(const ModelValues& values) { reconfigure(Scenario(scenario()), values); }

void Lockstep::reconfigure(const Scenario& scenario) {
  reconfigure(scenario, driver_.setup().assumed);
}

void Lockstep::reconfigure(const Scenario& scenario, ModelValues assumed) {
  assert(scenario.seed == this->scenario().seed && scenario.measure == this->scenario().measure &&
         scenario.scene.drones.size() == physical_world().drones.size() &&
         scenario.scene.objects.size() == physical_world().objects.size());
  auto changed = std::make_shared<const Setup>(scenario, std::move(assumed));
  source_.reconfigure(driver_.setup(), *changed);
  driver_.reconfigure(std::move(changed), source_);
}

Scenario Lockstep::saved() const {
  Scenario saved = scenario();
  saved.scene = snapshot(physical_world(), physical(), std::move(saved.scene));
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
