// A baseline that simulates nothing, and stays as the last update left it.
#include "sim/step.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

const TwinKind kHoldTwin{
    .name = "hold",
    .describe = [](Index /*worlds*/) { return std::string("twin that holds"); },
    .take_in =
        [](Twin& twin, const Arrival& arrival) {
          twin.forget_what_it_learned();
          // No step will work out who sees what from the new positions.
          if (!twin.was_told_actions && !arrival.records.is_of_the_fleet())
            sense(arrival.told, twin.state);
        },
    .step = [](const Twin& /*twin*/, const World& /*world*/,
               TwinWorlds& worlds) { ++worlds.state.time; },
    .simulates = false,
};

}  // namespace dronetwin
