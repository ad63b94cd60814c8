// The twin of Zhang and others, which takes an update as it comes and simulates on from there.
#include "sim/step.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

const TwinKind kReplicaTwin{
    .name = "replica",
    .describe = [](Index /*worlds*/) { return std::string(); },
    .take_in = [](Twin& twin, const Arrival& /*arrival*/) { twin.forget_what_it_learned(); },
    .step = [](const Twin& /*twin*/, const World& world,
               TwinWorlds& worlds) { step(world, worlds.state); },
};

}  // namespace dronetwin
