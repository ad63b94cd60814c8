#include "twin/outside_twin.hpp"

#include <stdexcept>

namespace dronetwin {

OutsideTwin::OutsideTwin(const Scenario& scenario)
    : setup_(std::make_shared<const Setup>(scenario)),
      physical_(setup_->first_state()),
      follower_(*setup_, physical_),
      manager_(scenario.manager, physical_) {
  if (!scenario.changes.empty())
    throw std::invalid_argument(
        "changes: the twin of an outside system takes a scene without them");
}

void OutsideTwin::step() {
  manager_.end_tick(follower_, ticks_);
  follower_.predict(*setup_);
  ++ticks_;
  seen_.reset();
  checked_ = false;
}

void OutsideTwin::observe(const Observation& seen) {
  if (seen_ == seen) return;
  // An update may be given more parts than the check had.
  const bool is_first = !seen_;
  if (!is_first && (seen.drones != seen_->drones || seen.objects != seen_->objects))
    throw std::invalid_argument("this tick was observed with other positions; call step() first");
  State state = observed_state(setup_->physical, seen, is_first ? digital() : physical_, physical_,
                               setup_->scenario.threats.heading_bias);
  if (!is_first && !seen.sees) state.sightings = physical_.sightings;
  if (!is_first && !seen.velocities) state.headings = physical_.headings;
  // Sightings follow from positions only if it is known where the drones were before they moved.
  const bool knew_sightings = is_first ? physical_.time + 1 == state.time : observed_.sightings;
  observed_ = {seen.pheromones.has_value(), seen.actions || (!is_first && observed_.actions),
               seen.sees || knew_sightings, seen.memory.has_value(), seen.messages.has_value()};
  physical_ = std::move(state);
  seen_ = seen;
  if (is_first && ticks_ > 0) follower_.score(*setup_, physical_);
  follower_.send_update(*setup_, physical_, {});
}

void OutsideTwin::refuse_blind_checkers(const Observation& seen) const {
  for (const Rule& rule : setup_->scenario.manager.rules) {
    const auto& reads = rule.checker->reads;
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

bool OutsideTwin::wants_update(const Observation& seen) {
  refuse_blind_checkers(seen);
  if (ticks_ == 0) throw std::invalid_argument("there is nothing to check yet; call step() first");
  observe(seen);
  if (!checked_) manager_.check(*setup_, physical_, follower_, ticks_);
  checked_ = true;
  return manager_.due().any();
}

void OutsideTwin::update(const Observation& seen) {
  observe(seen);
  const Senders& senders = checked_ && manager_.due().any() ? manager_.due() : kWholeWorld;
  follower_.send_update(*setup_, physical_, manager_.restart(senders), observed_);
}

Metrics OutsideTwin::metrics() const {
  return follower_.tally().metrics(*scenario().measure, full_coverage(physical_),
                                   manager_.bytes_compared());
}

}  // namespace dronetwin
