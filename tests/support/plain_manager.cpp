#include "support/plain_manager.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin::plain {

void Window::add(double distance, const ManagerSettings& settings) {
  distances.push_back(distance);
  if (std::ssize(distances) > settings.window) distances.pop_front();
}

bool Window::asks(const Rule& rule, const ManagerSettings& settings, Time tick) const {
  return tick % settings.interval == 0 &&
         std::accumulate(distances.begin(), distances.end(), 0.0) > rule.limit();
}

Rules Rules::of_the_clock(const ManagerSettings& settings, std::optional<Index> drone) {
  return {settings, drone, true};
}

Rules Rules::that_read(const ManagerSettings& settings, std::optional<Index> drone) {
  return {settings, drone, false};
}

Rules::Rules(ManagerSettings settings, std::optional<Index> drone, bool clocks)
    : settings_(std::move(settings)), drone_(drone) {
  std::erase_if(settings_.rules, [&](const Rule& rule) {
    return rule.checker->name == "none" || (rule.checker->name == "periodic") != clocks;
  });
  start_afresh();
}

void Rules::measure(const Simulation& real, const Simulation& twin) {
  for (std::size_t i = 0; i < windows_.size(); ++i) {
    windows_[i].add(
        distance(settings_.rules[i].checker->name, real, twin, drone_, since_update_[i]),
        settings_);
  }
}

bool Rules::ask(Time tick) const {
  for (std::size_t i = 0; i < windows_.size(); ++i) {
    if (windows_[i].asks(settings_.rules[i], settings_, tick)) return true;
  }
  return false;
}

void Rules::start_afresh() {
  windows_.assign(settings_.rules.size(), {});
  since_update_.assign(settings_.rules.size(), {});
}

std::uint64_t Rules::bytes_read(const Simulation& real) const {
  std::uint64_t sum = 0;
  for (const Rule& rule : settings_.rules) sum += bytes_compared(rule.checker->name, real, drone_);
  return sum;
}

}  // namespace dronetwin::plain
