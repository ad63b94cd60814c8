// The learning twin, with further members that each take their own guess at what it is unsure of.
#include "sim/step.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

const TwinKind kEnsembleTwin{
    .name = "ensemble",
    .describe = [](Index worlds) { return "ensemble of " + std::to_string(worlds); },
    .take_in =
        [](Twin& twin, const Arrival& arrival) {
          twin.learn_range(arrival);
          const World& world = twin.world(arrival.told);
          // The first update is a scene, in which no drone has acted yet.
          if (twin.learner && arrival.update.shows_activity())
            twin.ensemble.learn(world, twin.state, twin.learner->position_noise());
          twin.learn_motion(arrival);
          twin.ensemble.start(world, twin.state, twin.world_count - 1, twin.learner.get());
        },
    .step =
        [](const Twin& twin, const World& world, TwinWorlds& worlds) {
          step(world, worlds.state);
          worlds.ensemble.step(world, twin.learner.get());
        },
    .learns = true,
    .first_member = &kLearningTwin,
};

}  // namespace dronetwin
