#include "twin/manager.hpp"

namespace dronetwin {

Manager::Manager(const ManagerSettings& settings, Index drones) : drones_(drones) {
  reconfigure(settings);
}

bool Manager::check(const World& world, const State& physical, const State& digital,
                    const Forecast& forecast, Time tick) {
  std::ranges::fill(readings_, Reading{});
  drones_due_.clear();
  for (const Rule& rule : settings_.rules) {
    const bool local = per_drone() && rule.checker->drones_bytes;
    bytes_compared_ += (local ? rule.checker->drones_bytes : rule.checker->bytes)(world, physical);
  }
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  bool any_due = false;
  for (Index place = 0; place < desks_.size(); ++place) {
    Desk& desk = desks_[place];
    ++desk.steps_since_update;
    bool exceeded = false;
    for (std::size_t i = 0; i < readings_.size(); ++i) {
      const Rule& rule = settings_.rules[i];
      const Comparison now{
          world, physical, digital, forecast, desk.steps_since_update, desk.gauges[i].memory()};
      const bool local = per_drone() && rule.checker->drone_distance;
      const double distance =
          local ? rule.checker->drone_distance(now, place) : rule.checker->distance(now);
      const double sum = desk.gauges[i].add(distance, settings_.window);
      readings_[i] = {std::max(readings_[i].distance, distance), std::max(readings_[i].sum, sum)};
      exceeded = exceeded || sum > rule.limit();
    }
    if (!exceeded || !deciding) continue;
    any_due = true;
    if (per_drone()) drones_due_.push_back(place);
  }
  return any_due;
}

void Manager::restart(std::span<const Index> drones) {
  for (std::size_t i = 0; i < (drones.empty() ? desks_.size() : drones.size()); ++i) {
    Desk& desk = desks_[drones.empty() ? i : drones[i]];
    desk.steps_since_update = 0;
    for (std::size_t rule = 0; rule < desk.gauges.size(); ++rule)
      desk.gauges[rule].restart(*settings_.rules[rule].checker);
  }
}

void Manager::reconfigure(const ManagerSettings& settings) {
  const bool same_distances =
      !desks_.empty() && settings.mode == settings_.mode &&
      std::ranges::equal(settings.rules, settings_.rules, {}, &Rule::checker, &Rule::checker);
  settings_ = settings;
  if (same_distances) return;
  desks_.resize(per_drone() ? drones_ : 1);
  for (Desk& desk : desks_) desk.gauges.assign(settings.rules.size(), {});
  readings_.resize(settings.rules.size());
}

}  // namespace dronetwin
