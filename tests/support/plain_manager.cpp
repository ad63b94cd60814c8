#include "support/plain_manager.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin::plain {

bool Window::asks(double distance, const Rule& rule, const ManagerSettings& settings, Time tick) {
  distances.push_back(distance);
  if (std::ssize(distances) > settings.window) distances.pop_front();
  return tick % settings.interval == 0 &&
         std::accumulate(distances.begin(), distances.end(), 0.0) > rule.limit();
}

Manager::Manager(const ManagerSettings& settings, std::optional<Index> drone)
    : settings_(settings),
      drone_(drone),
      windows_(settings.rules.size()),
      since_update_(settings.rules.size()) {}

bool Manager::sends(const Simulation& real, const Simulation& twin, Time tick) {
  bool any_asks = false;
  for (std::size_t i = 0; i < settings_.rules.size(); ++i) {
    const Rule& rule = settings_.rules[i];
    bytes_read_ += bytes_compared(rule.checker->name, real, drone_);
    const double apart = distance(rule.checker->name, real, twin, drone_, since_update_[i]);
    if (windows_[i].asks(apart, rule, settings_, tick)) any_asks = true;
  }
  if (!any_asks) return false;
  for (Window& window : windows_) window.distances.clear();
  std::ranges::fill(since_update_, SinceUpdate{});
  return true;
}

}  // namespace dronetwin::plain
