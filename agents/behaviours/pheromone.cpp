#include "agents/behaviours/common.hpp"

namespace dronetwin {

// It has no `decide`, since the step calls the template in pheromone.hpp.
extern const Behaviour kPheromoneBehaviour{
    .name = "pheromone",
    .help = "The paper's drone. It follows a target, and calls the drones on its strongest links",
    .picks_at_random = true,
    .reason = CallerWords{.calls = "chooses by its strongest links",
                          .silent = "its strongest links see it already",
                          .answers = "that is its strongest caller"},
};

}  // namespace dronetwin
