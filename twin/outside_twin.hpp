#pragma once

#include "twin/driver.hpp"
#include "twin/observed_source.hpp"

namespace dronetwin {

/// The twin of a system that runs elsewhere. It knows that system by the observations that it is
/// handed, and only ticks with one are scored. What does not fit throws `std::invalid_argument`,
/// and changes nothing.
class OutsideTwin {
 public:
  explicit OutsideTwin(const Scenario& scenario);

  void step();
  /// Returns true if the system should send an update in this tick. Asked again, it gives the same
  /// answer.
  bool wants_update(const Observation& seen);
  /// Sends an update from the drones whose managers asked in this tick, or else of the whole
  /// system.
  void update(const Observation& seen);

  const Driver& driver() const { return driver_; }

 private:
  explicit OutsideTwin(const std::shared_ptr<const Setup>& setup)
      : source_(*setup), driver_(setup, source_) {}

  void observe(const Observation& seen);

  ObservedSource source_;
  Driver driver_;
  Points drones_before_step_ = driver_.digital().drones;
};

}  // namespace dronetwin
