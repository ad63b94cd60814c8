#pragma once

#include "twin/observation.hpp"
#include "twin/physical_source.hpp"

namespace dronetwin {

/// A physical world that runs elsewhere, and is known by the observations of it.
class ObservedSource : public PhysicalSource {
 public:
  using PhysicalSource::PhysicalSource;

  /// Takes an observation of the tick that `twin` is at, and fills its gaps from that twin. A
  /// further one of the same tick may add parts. Returns false if it is the same as the last.
  /// What does not fit throws `std::invalid_argument`, and changes nothing.
  bool take(const Setup& setup, const Observation& seen, const State& twin,
            const Points& twin_before_step);

 private:
  std::optional<Observation> last_;
};

/// Throws `std::invalid_argument` if a rule compares a part that the observation lacks.
void refuse_blind_checkers(std::span<const Rule> rules, const Observation& seen);

}  // namespace dronetwin
