#include "agents/behaviours/common.hpp"

namespace dronetwin {

extern const Behaviour kSoloBehaviour{
    .name = "solo",
    .help = "Follows the nearest target, or else explores. It never calls or answers",
    .decide =
        [](Drone& drone) {
          const SeenObject* target = nearest_target(drone);
          return target != nullptr ? follow(*target) : explore();
        },
    .calls = Behaviour::Calls::nobody,
    .reason =
        [](const Deed& deed) {
          return deed.kind == ActionKind::follow ? "that is the nearest important one"
                                                 : "it sees no important object";
        },
};

}  // namespace dronetwin
