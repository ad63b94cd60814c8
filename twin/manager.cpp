#include "twin/manager.hpp"

namespace dronetwin {

Manager::Manager(const ManagerSettings& settings, Index drones) : drones_(drones) {
  reconfigure(settings);
}

const Senders& Manager::check(const World& world, const State& physical, const State& digital,
                              const Forecast& forecast, Time tick) {
  std::ranges::fill(readings_, Reading{});
  due_.whole_world = false;
  due_.drones.clear();
  for (const Rule& rule : settings_.rules) {
    const bool local = per_drone() && rule.checker->drones_bytes;
    bytes_compared_ += (local ? rule.checker->drones_bytes : rule.checker->bytes)(world, physical);
  }
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  for (Index place = 0; place < memories_.size(); ++place) {
    Memory& memory = memories_[place];
    ++memory.steps_since_update;
    bool exceeded = false;
    for (std::size_t i = 0; i < readings_.size(); ++i) {
      const Rule& rule = settings_.rules[i];
      const Comparison now{world,
                           physical,
                           digital,
                           forecast,
                           memory.steps_since_update,
                           memory.rules[i].of_checker()};
      const bool local = per_drone() && rule.checker->drone_distance;
      const double distance =
          local ? rule.checker->drone_distance(now, place) : rule.checker->distance(now);
      const double sum = memory.rules[i].add(distance, settings_.window);
      readings_[i] = {std::max(readings_[i].distance, distance), std::max(readings_[i].sum, sum)};
      exceeded = exceeded || sum > rule.limit();
    }
    if (!exceeded || !deciding) continue;
    due_.whole_world = !per_drone();
    if (per_drone()) due_.drones.push_back(place);
  }
  return due_;
}

const Senders& Manager::restart(const Senders& senders) {
  for (const Index place : senders.among(memories_.size())) {
    Memory& memory = memories_[place];
    memory.steps_since_update = 0;
    for (std::size_t rule = 0; rule < memory.rules.size(); ++rule)
      memory.rules[rule].restart(*settings_.rules[rule].checker);
  }
  return senders;
}

void Manager::reconfigure(const ManagerSettings& settings) {
  const bool same_distances =
      !memories_.empty() && settings.mode == settings_.mode &&
      std::ranges::equal(settings.rules, settings_.rules, {}, &Rule::checker, &Rule::checker);
  settings_ = settings;
  if (same_distances) return;
  memories_.resize(per_drone() ? drones_ : 1);
  for (Memory& memory : memories_) memory.rules.assign(settings.rules.size(), {});
  readings_.resize(settings.rules.size());
}

}  // namespace dronetwin
