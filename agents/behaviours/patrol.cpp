#include "agents/behaviours/common.hpp"

namespace dronetwin {
namespace {

/// Its memory is its direction, which is (0, 0) until it first explores.
Action patrol(Drone& drone) {
  if (const SeenObject* target = nearest_target(drone)) return follow(*target);
  const std::span<double> memory = drone.memory();
  const double speed = drone.model().walk_speed;
  // A scene, or an update from another kind of drone, may give the direction any length.
  const Vec2 direction{memory[0], memory[1]};
  if (length(direction) > 0) {
    const Vec2 move = direction * (speed / length(direction));
    if (is_inside(drone.position() + move, drone.world_size())) return move_by(move);
  }
  const Vec2 drawn = drone.walk_direction();
  memory[0] = drawn.x;
  memory[1] = drawn.y;
  return move_by(drawn * speed);
}

}  // namespace

extern const Behaviour kPatrolBehaviour{
    .name = "patrol",
    .help = "Follows the nearest target, or else flies straight on until it meets the edge",
    .decide = patrol,
    .memory = 2,
    .calls = Behaviour::Calls::nobody,
    .reason =
        [](const Deed& deed) {
          return deed.kind == ActionKind::follow ? "that is the nearest important one"
                                                 : "it sees no important object, so it flies in "
                                                   "straight lines from edge to edge";
        },
};

}  // namespace dronetwin
