#include "studies/infer/devs.hpp"

#include <algorithm>

namespace dronetwin::devs {

std::optional<Event> simulate(const CoupledModel& model, std::span<const double> unknowns,
                              const std::function<bool(const Event&)>& observe) {
  struct Clock {
    std::size_t state = 0;
    double entered = 0;
    double due = 0;
  };
  const auto enter = [&](std::size_t component, std::size_t state, double time) {
    const Phase& phase = model.components[component].states[state];
    return Clock{
        state, time,
        std::max(0.0, time + (phase.unknown ? unknowns[*phase.unknown] : phase.time_advance))};
  };
  std::vector<Clock> clocks;
  std::size_t most_at_once = 100;
  for (const Component& component : model.components) {
    clocks.push_back(enter(clocks.size(), component.initial, -component.elapsed));
    most_at_once += 20 * component.states.size();
  }

  double now = 0;
  for (std::size_t at_once = 0;; ++at_once) {
    const auto selected = std::ranges::min_element(clocks, {}, &Clock::due);
    if (selected->due == kNever) return std::nullopt;
    if (selected->due > now) at_once = 0;
    now = selected->due;
    const Event event{now, static_cast<std::size_t>(selected - clocks.begin()), selected->state};
    if (at_once > most_at_once) return event;
    if (!observe(event)) return std::nullopt;

    const Phase& left = model.components[event.component].states[event.state];
    *selected = enter(event.component, left.next, now);
    for (const Delivery& delivery : left.deliveries) {
      Clock& clock = clocks[delivery.component];
      const std::vector<ExternalTransition>& external =
          model.components[delivery.component].states[clock.state].external;
      const auto taken = std::ranges::find_if(external, [&](const ExternalTransition& one) {
        return one.input == delivery.input && now - clock.entered < one.before;
      });
      if (taken != external.end()) clock = enter(delivery.component, taken->next, now);
    }
  }
}

}  // namespace dronetwin::devs
