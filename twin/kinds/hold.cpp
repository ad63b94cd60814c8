// A baseline that simulates nothing, and stays as the last update left it.
#include "twin/twin.hpp"

namespace dronetwin {

const TwinKind kHoldTwin{
    .name = "hold",
    .describe = [](Index /*worlds*/) { return std::string("twin that holds"); },
    .take_in = [](Twin& twin, const Arrival& /*arrival*/) { twin.forget_what_it_learned(); },
    .step = [](const Twin& /*twin*/, const World& /*world*/,
               TwinWorlds& worlds) { ++worlds.state.time; },
    .simulates = false,
};

}  // namespace dronetwin
