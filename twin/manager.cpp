#include "twin/manager.hpp"

namespace dronetwin {

Manager::Manager(const ManagerSettings& settings)
    : settings_(settings), windows_(settings.rules.size()), readings_(settings.rules.size()) {}

bool Manager::check(const World& world, const State& physical, const State& digital, Time tick) {
  const Comparison now{world, physical, digital, ++steps_since_update_};
  bool exceeded = false;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    const Rule& rule = settings_.rules[i];
    const double distance = rule.checker->distance(now);
    readings_[i] = {distance, windows_[i].add(distance, settings_.window)};
    exceeded = exceeded || readings_[i].sum > rule.limit();
  }
  return exceeded && tick % settings_.interval == 0;
}

void Manager::restart() {
  steps_since_update_ = 0;
  for (Window& window : windows_) window.clear();
}

void Manager::reconfigure(const ManagerSettings& settings) {
  if (!std::ranges::equal(settings.rules, settings_.rules, {}, &Rule::checker, &Rule::checker)) {
    windows_.assign(settings.rules.size(), {});
    readings_.resize(settings.rules.size());
  }
  settings_ = settings;
}

std::uint64_t Manager::bytes_compared(const World& world, const State& physical) const {
  std::uint64_t bytes = 0;
  for (const Rule& rule : settings_.rules) bytes += rule.checker->bytes(world, physical);
  return bytes;
}

}  // namespace dronetwin
