#include <algorithm>
#include <numbers>

#include "agents/behaviour.hpp"
#include "learning/draw_trust.hpp"
#include "sim/random.hpp"

namespace dronetwin {
namespace {

/// The odds are bounded, so that a change of the world can be noticed.
constexpr double kSurest = 1e4;
constexpr Index kMostDronesHeeded = 64;

// Each gives a ratio of likelihoods: of the update if the draws predict, against if they do not.

/// Whether its own draw picks the object that the drone followed.
double choice_evidence(const World& world, const State& update, Index drone) {
  const Action& action = update.actions[drone];
  const auto in_view = update.sightings.objects_of.row(drone);
  const auto important = important_objects(world, update);
  const Index choices = count_common(in_view, important);
  // A drone that chooses by some other rule says nothing about the draws.
  if (!action.follows() || choices < 2 || !world.behaviour(drone).picks_at_random) return 1;
  const Index draw = Draws(world.seeds.choices, Purpose::pick_object, update.time)
                         .below(choices, world.drones[drone].id);
  return update.roster.key(nth_common(in_view, important, draw)) == action.object ? choices : 0.002;
}

/// Whether the drone could have seen what it did from where its own draw says that it came.
double walk_evidence(const World& world, const State& update, Index drone, double noise) {
  constexpr int kDirections = 12;
  const double speed = world.model.walk_speed;
  const Vec2 at = update.drones[drone];
  if (speed == 0) return 1;
  // Both the drone and the object are off by the noise, and a little of it goes unnoticed.
  const double slack = 0.07 * world.range(drone) + 4 * noise;
  const double near = std::max(0.0, world.range(drone) - slack);
  const double far = world.range(drone) + slack;
  const auto sees_as_reported = [&](Vec2 from) {
    bool fits = length(world.clamped(from) - from) <= 3 * noise;
    for_each_bit(update.sightings.sensed.row(0), [&](Index object) {
      const double squared = squared_length(update.objects[object] - from);
      fits =
          fits && (has_bit(update.sightings.objects_of.row(drone), object) ? squared < far * far
                                                                           : squared > near * near);
    });
    return fits;
  };
  // A move that met an edge was mirrored there.
  const auto could_have_come = [&](Vec2 course) {
    const Vec2 move = course * (speed / length(course));
    for (const double x : {at.x, move.x < 0 ? -at.x : 2 * world.size.x - at.x}) {
      for (const double y : {at.y, move.y < 0 ? -at.y : 2 * world.size.y - at.y}) {
        if (sees_as_reported(Vec2{x, y} - move)) return true;
      }
    }
    return false;
  };
  const Id id = world.drones[drone].id;
  int fitting = 0;
  for (int other = 1; other <= kDirections; ++other)
    fitting +=
        could_have_come(Draws(world.seeds.walk + other, Purpose::member, update.time).in_disc(id))
            ? 1
            : 0;
  const double by_chance = (fitting + 0.5) / (kDirections + 1);
  constexpr double kMisfit = 0.035;  // by noise, though the draw is right
  return could_have_come(Draws(world.seeds.walk, Purpose::walk, update.time).in_disc(id))
             ? (1 - kMisfit) / by_chance
             : kMisfit / (1 - by_chance);
}

}  // namespace

void DrawTrust::learn(const World& world, const State& update, double noise) {
  for (Index drone = 0; drone < std::min(world.drone_count(), kMostDronesHeeded); ++drone) {
    const bool walks = update.actions[drone].kind == ActionKind::random_walk;
    double& odds = walks ? walk_ : choices_;
    odds = std::clamp(odds * (walks ? walk_evidence(world, update, drone, noise)
                                    : choice_evidence(world, update, drone)),
                      1 / kSurest, kSurest);
  }
}

void DrawTrust::compare(const World& world, const State& foreseen, const State& update,
                        std::span<const Index> drones, double noise) {
  // A twin that shares the draws may still have let the drone follow something for a while.
  constexpr double kHitIfShared = 0.4;
  const double speed = world.model.walk_speed;
  const double near = 0.1 * speed + 3 * noise;
  // After one step in another direction, a drone lands that near about so often.
  const double hit_by_chance = near / (std::numbers::pi * speed);
  if (!(hit_by_chance < kHitIfShared)) return;
  for (const Index drone : drones.first(std::min<std::size_t>(drones.size(), kMostDronesHeeded))) {
    if (foreseen.actions[drone].kind != ActionKind::random_walk) continue;
    const bool hits = length(foreseen.drones[drone] - update.drones[drone]) < near;
    const double evidence =
        hits ? kHitIfShared / hit_by_chance : (1 - kHitIfShared) / (1 - hit_by_chance);
    walk_ = std::clamp(walk_ * evidence, 1 / kSurest, kSurest);
  }
  // Nothing shows the choices, and a twin that cannot foresee the walk hardly foresees those.
  choices_ = std::min(walk_, kAtFirst / (1 - kAtFirst));
}

}  // namespace dronetwin
