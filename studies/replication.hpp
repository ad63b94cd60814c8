#pragma once

#include "sim/random.hpp"
#include "sim/step.hpp"

namespace dronetwin {

/// A seed for one of many simulations of the same future, unrelated to the run's own draws.
inline std::uint64_t replication_seed(std::uint64_t seed, Time time, std::uint64_t replication) {
  return Draws(seed, Purpose::replication, time).bits(static_cast<Id>(replication));
}

/// Steps a copy of the state, and gives its mean utility over those steps.
inline double mean_utility_ahead(const World& world, State state, Time horizon) {
  std::uint64_t covered = 0;
  for (Time tick = 0; tick < horizon; ++tick) {
    step(world, state);
    covered += coverage(state);
  }
  return mean_utility(covered, horizon, full_coverage(state));
}

}  // namespace dronetwin
