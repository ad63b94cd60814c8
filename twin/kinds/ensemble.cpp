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
          if (twin.learner && arrival.shows_activity() && arrival.records.is_of_the_fleet())
            twin.ensemble.trust().learn(world, twin.state, twin.learner->position_noise());
          const News news = twin.learn_motion(arrival);
          if (arrival.records.is_whole()) {
            twin.ensemble.start(twin.state, twin.world_count - 1);
          } else {
            twin.ensemble.correct(arrival, twin.state);
          }
          twin.ensemble.scatter(world, *twin.learner, news);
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
