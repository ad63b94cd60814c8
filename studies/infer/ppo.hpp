#pragma once

#include "studies/infer/objective.hpp"
#include "studies/infer/policy.hpp"

namespace dronetwin {

/// Trains the policy on episodes that move the unknowns, for a reward of minus the distance, until
/// many batches in a row bring nothing or the evaluations reach `budget`. Gives, for each batch,
/// the evaluations so far and by how much its episodes from random starts lessened the distance.
std::vector<Vec2> minimise_by_ppo(Objective& objective, Policy& policy, const PpoSettings& settings,
                                  std::uint64_t budget);

}  // namespace dronetwin
