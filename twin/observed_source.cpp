#include "twin/observed_source.hpp"

#include <stdexcept>

namespace dronetwin {

bool ObservedSource::take(const Setup& setup, const Observation& seen, const State& twin,
                          const Points& twin_before_step) {
  const bool is_first = !last_ || state.time != twin.time;
  if (!is_first && last_ == seen) return false;
  if (!is_first && (seen.drones != last_->drones || seen.objects != last_->objects))
    throw std::invalid_argument("this tick was observed with other positions; call step() first");
  State now = observed_state(setup.physical, seen, is_first ? twin : state, twin_before_step, state,
                             setup.scenario.threats.heading_bias);
  if (!is_first && !seen.sees) now.sightings = state.sightings;
  if (!is_first && !seen.velocities) now.headings = state.headings;
  // Sightings follow from positions only if it is known where the drones were before they moved.
  const bool knew_sightings = is_first ? state.time + 1 == now.time : observed.sightings;
  observed = {seen.pheromones.has_value(), seen.actions || (!is_first && observed.actions),
              seen.sees || knew_sightings, seen.memory.has_value(), seen.messages.has_value()};
  state = std::move(now);
  forget_the_tick();
  last_ = seen;
  return true;
}

void refuse_blind_checkers(std::span<const Rule> rules, const Observation& seen) {
  for (const Rule& rule : rules) {
    const Checker::Reads& reads = rule.checker->reads;
    const char* lacking = reads.pheromones && !seen.pheromones ? "pheromones"
                          : reads.actions && !seen.actions     ? "actions"
                          : reads.messages && !seen.messages   ? "messages"
                          : reads.memories && !seen.memory     ? "memory"
                                                               : nullptr;
    if (lacking != nullptr)
      throw std::invalid_argument("the checker " + rule.checker->name + " compares " + lacking +
                                  ", and the observation has none");
  }
}

}  // namespace dronetwin
