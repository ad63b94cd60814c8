#include "twin/outside_twin.hpp"

#include <stdexcept>

namespace dronetwin {

OutsideTwin::OutsideTwin(const Scenario& scenario)
    : OutsideTwin(std::make_shared<const Setup>(scenario)) {
  if (!scenario.changes.empty())
    throw std::invalid_argument(
        "changes: the twin of an outside system takes a scene without them");
}

void OutsideTwin::step() {
  drones_before_step_ = driver_.digital().drones;
  driver_.predict();
}

void OutsideTwin::observe(const Observation& seen) {
  if (source_.take(driver_.setup(), seen, driver_.digital(), drones_before_step_))
    driver_.observe(source_);
}

bool OutsideTwin::wants_update(const Observation& seen) {
  refuse_blind_checkers(driver_.scenario().manager.rules, seen);
  if (driver_.ticks() == 0)
    throw std::invalid_argument("there is nothing to check yet; call step() first");
  observe(seen);
  if (driver_.check(source_).any()) return true;
  driver_.send(source_, kNoRecords);
  return false;
}

void OutsideTwin::update(const Observation& seen) {
  observe(seen);
  driver_.send(source_, driver_.due().any() ? driver_.due() : kWholeWorld);
}

}  // namespace dronetwin
