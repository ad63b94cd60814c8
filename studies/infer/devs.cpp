#include "studies/infer/devs.hpp"

#include <algorithm>

namespace dronetwin::devs {
namespace {

/// A sum of time advances, and what rounding has taken from it, which grows along a run.
struct Moment {
  double time = 0;
  double lost = 0;

  // Knuth's two-sum.
  Moment after(double advance) const {
    const double sum = time + advance;
    if (sum == kNever || sum < 0) return {std::max(sum, 0.0)};
    const double added = sum - time;
    return {sum, lost + ((time - (sum - added)) + (advance - added))};
  }
  double since(const Moment& other) const { return (time - other.time) + (lost - other.lost); }
};

struct Clock {
  std::size_t state = 0;
  Moment entered;
  Moment due;
};

}  // namespace

std::optional<Event> simulate(const CoupledModel& model, std::span<const double> unknowns,
                              const std::function<bool(const Event&)>& observe,
                              const std::function<void(const Event&)>& interrupted) {
  const auto enter = [&](std::size_t component, std::size_t state, Moment at) {
    const Phase& phase = model.components[component].states[state];
    return Clock{state, at,
                 at.after(phase.unknown ? unknowns[*phase.unknown] : phase.time_advance)};
  };
  std::vector<Clock> clocks;
  std::size_t most_at_once = 100;
  double head_start = 0;
  for (const Component& component : model.components) {
    clocks.push_back(enter(clocks.size(), component.initial, {-component.elapsed}));
    most_at_once += 20 * component.states.size();
    head_start = std::max(head_start, component.elapsed);
  }
  // The advances were rounded as they were read: three times 0.1 is not quite 0.3.
  const auto slack = [&](const Moment& at) { return 2e-15 * (at.time + head_start); };

  Moment now;
  for (std::size_t at_once = 0;; ++at_once) {
    std::size_t selected = 0;
    for (std::size_t i = 1; i < clocks.size(); ++i) {
      if (clocks[selected].due.since(clocks[i].due) > slack(clocks[i].due)) selected = i;
    }
    const Moment due = clocks[selected].due;
    if (due.time == kNever) return std::nullopt;
    if (due.since(now) > slack(due)) {
      at_once = 0;
      now = due.time >= now.time ? due : Moment{now.time, due.lost + (due.time - now.time)};
    }
    const Event event{now.time, selected, clocks[selected].state};
    if (at_once > most_at_once) return event;
    if (!observe(event)) return std::nullopt;

    const Phase& left = model.components[event.component].states[event.state];
    clocks[selected] = enter(event.component, left.next, now);
    for (const Delivery& delivery : left.deliveries) {
      Clock& clock = clocks[delivery.component];
      const std::vector<ExternalTransition>& external =
          model.components[delivery.component].states[clock.state].external;
      const auto taken = std::ranges::find_if(external, [&](const ExternalTransition& one) {
        return one.input == delivery.input && now.since(clock.entered) + slack(now) < one.before;
      });
      if (taken == external.end()) continue;
      if (interrupted && taken->next != clock.state)
        interrupted({now.time, delivery.component, taken->next});
      clock = enter(delivery.component, taken->next, now);
    }
  }
}

}  // namespace dronetwin::devs
