#include "agents/behaviours/common.hpp"

namespace dronetwin {

extern const Behaviour kStillBehaviour{
    .name = "still",
    .help = "A fixed camera, which never moves or calls",
    .decide = [](Drone& /*drone*/) { return stay(); },
    .calls = Behaviour::Calls::nobody,
    .reason = [](const Deed& /*deed*/) { return "it is a fixed camera"; },
};

}  // namespace dronetwin
