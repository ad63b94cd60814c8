// A twin that learns from each update how far the drones see and how the objects really move.
#include "sim/step.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

const TwinKind kLearningTwin{
    .name = "learning",
    .describe = [](Index /*worlds*/) { return std::string("learning twin"); },
    .take_in =
        [](Twin& twin, const Arrival& arrival) {
          twin.learn_range(arrival);
          twin.learn_motion(arrival);
        },
    .step = [](const Twin& /*twin*/, const World& world,
               TwinWorlds& worlds) { step(world, worlds.state); },
    .learns = true,
};

}  // namespace dronetwin
