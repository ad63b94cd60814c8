#include "studies/infer/observed.hpp"

#include <algorithm>

namespace dronetwin {

bool ObservedEvents::is_leaving(const devs::Component& part, std::size_t state) const {
  const devs::Phase& phase = part.states[state];
  if (is_state) return phase.next != state && is_entering(part, phase.next);
  return phase.output == event && (component.empty() || component == part.name);
}

bool ObservedEvents::is_entering(const devs::Component& part, std::size_t state) const {
  return is_state && part.states[state].name == event &&
         (component.empty() || component == part.name);
}

double first_time(std::span<const ObservedEvents> observed) {
  double first = devs::kNever;
  for (const ObservedEvents& events : observed) first = std::min(first, events.times.front());
  return first;
}

double last_time(std::span<const ObservedEvents> observed) {
  double last = 0;
  for (const ObservedEvents& events : observed) last = std::max(last, events.times.back());
  return last;
}

std::vector<double> all_times(std::span<const ObservedEvents> observed) {
  std::vector<double> times;
  for (const ObservedEvents& events : observed)
    times.insert(times.end(), events.times.begin(), events.times.end());
  std::ranges::sort(times);
  return times;
}

}  // namespace dronetwin
