#include "studies/infer/rhythms.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace dronetwin {
namespace {

bool is_sender(const devs::Component& component, const ObservedEvents& events) {
  for (std::size_t state = 0; state < component.states.size(); ++state) {
    if (events.is_leaving(component, state) || events.is_entering(component, state)) return true;
  }
  return false;
}

/// Far longer than all but the longest tenth of the gaps.
double shortest_pause(std::vector<double> times) {
  std::adjacent_difference(times.begin(), times.end(), times.begin());
  times.erase(times.begin());
  std::erase(times, 0.0);
  std::ranges::sort(times);
  return times.empty() ? devs::kNever : 3 * times[(times.size() - 1) * 9 / 10];
}

}  // namespace

std::vector<CoupledGroup> coupled_groups(const devs::CoupledModel& model,
                                         std::span<const ObservedEvents> observed) {
  // The components are numbered first, and then the kinds.
  const std::size_t count = model.components.size();
  std::vector<std::size_t> labels(count + observed.size());
  std::iota(labels.begin(), labels.end(), 0);
  const auto join = [&](std::size_t one, std::size_t other) {
    const std::size_t kept = labels[one];
    const std::size_t dropped = labels[other];
    if (kept != dropped) std::ranges::replace(labels, dropped, kept);
  };
  for (std::size_t i = 0; i < count; ++i) {
    for (const devs::Phase& phase : model.components[i].states) {
      for (const devs::Delivery& delivery : phase.deliveries) join(i, delivery.component);
    }
    for (std::size_t kind = 0; kind < observed.size(); ++kind) {
      if (is_sender(model.components[i], observed[kind])) join(i, count + kind);
    }
  }
  std::map<std::size_t, CoupledGroup> by_label;
  for (std::size_t i = 0; i < count; ++i) by_label[labels[i]].components.push_back(i);
  for (std::size_t kind = 0; kind < observed.size(); ++kind)
    by_label[labels[count + kind]].kinds.push_back(kind);
  std::vector<CoupledGroup> groups;
  for (auto& [label, group] : by_label) {
    std::ranges::stable_sort(group.kinds, {},
                             [&](std::size_t kind) { return observed[kind].times.size(); });
    if (!group.kinds.empty()) groups.push_back(std::move(group));
  }
  return groups;
}

double own_cycle(const devs::Component& component, std::span<const double> unknowns) {
  std::vector<bool> visited(component.states.size());
  double time = 0;
  for (std::size_t state = component.initial; !visited[state];
       state = component.states[state].next) {
    const devs::Phase& phase = component.states[state];
    time += phase.unknown ? unknowns[*phase.unknown] : phase.time_advance;
    visited[state] = true;
  }
  return time;
}

std::vector<double> piece_ends(const devs::CoupledModel& model,
                               std::span<const ObservedEvents> observed,
                               const CoupledGroup& group) {
  std::vector<ObservedEvents> own;
  own.reserve(group.kinds.size());
  for (const std::size_t kind : group.kinds) own.push_back(observed[kind]);
  const std::vector<double> times = all_times(own);
  // Twice through all states, and three of the rarest event that has a rhythm.
  std::size_t size = 3;
  for (const std::size_t component : group.components)
    size += 2 * model.components[component].states.size();
  for (const ObservedEvents& events : own) {
    if (events.times.size() > 3) size = std::max(size, 3 * times.size() / events.times.size());
  }

  const double pause = shortest_pause(times);
  std::vector<double> ends;
  for (std::size_t first = 0, end = 1; end <= times.size(); ++end) {
    if (end < times.size() && times[end] - times[end - 1] < pause) continue;
    const std::size_t pieces = std::max<std::size_t>(1, (end - first) / size);
    for (std::size_t piece = 1; piece <= pieces; ++piece)
      ends.push_back(times[first + (end - first) * piece / pieces - 1]);
    first = end;
  }
  return ends;
}

}  // namespace dronetwin
