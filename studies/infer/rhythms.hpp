#pragma once

#include "studies/infer/observed.hpp"

// The parts of a model, and of a log, that keep time together.
namespace dronetwin {

/// Components that are joined by couplings, or that the log does not tell apart.
struct CoupledGroup {
  std::vector<std::size_t> components{};
  std::vector<std::size_t> kinds{};  ///< of the observed events, from the rarest
};

/// Those with observed events.
std::vector<CoupledGroup> coupled_groups(const devs::CoupledModel& model,
                                         std::span<const ObservedEvents> observed);

/// The time until a component without input is in a state for the second time, or else `kNever`.
double own_cycle(const devs::Component& component, std::span<const double> unknowns);

/// The time of the last event of each piece of a group's log. A piece has a few cycles, and ends
/// where the log pauses.
std::vector<double> piece_ends(const devs::CoupledModel& model,
                               std::span<const ObservedEvents> observed, const CoupledGroup& group);

}  // namespace dronetwin
