#pragma once

#include <any>
#include <span>
#include <vector>

#include "agents/action.hpp"
#include "agents/model.hpp"

namespace dronetwin {

/// An object that some drone sees.
struct SeenObject {
  Index key = 0;  ///< Keys are in order of id.
  Id id = 0;
  Vec2 position;
  Index viewers = 0;  ///< So many drones see it.
  bool important = false;
};

/// Another drone within reach of the radio.
struct Neighbour {
  Index index = 0;
  Id id = 0;
  Vec2 position;
  const Behaviour* behaviour = nullptr;
};

/// A call for help that a drone has received.
struct HelpCall {
  Index caller = 0;
  Index object = 0;  ///< This is the object's key.
  Vec2 position;     ///< The object is here now.
  Time time = 0;     ///< The call was sent then.
};

/// All that one drone perceives and knows while it decides. The simulator provides it. Lists are in
/// order of id, and stay valid until the decision is made.
class Drone {
 public:
  Drone() = default;
  Drone(const Drone&) = delete;
  Drone& operator=(const Drone&) = delete;
  virtual ~Drone() = default;

  virtual const Model& model() const = 0;
  virtual Vec2 world_size() const = 0;
  virtual Time time() const = 0;
  virtual Index fleet_size() const = 0;
  virtual Id id_of_drone(Index index) const = 0;
  virtual Id id_of_object(Index key) const = 0;

  /// Gives its own place among the drones.
  virtual Index index() const = 0;
  virtual Vec2 position() const = 0;
  /// Gives the values that its behaviour keeps from step to step.
  virtual std::span<double> memory() = 0;

  /// Lists the objects in view.
  virtual std::span<const SeenObject> objects() = 0;
  /// Lists the targets in view, which are the important objects.
  virtual std::span<const SeenObject> targets() = 0;
  virtual std::span<const Neighbour> neighbours() = 0;
  /// Lists the calls that it can read: the oldest first, and then the highest caller first.
  virtual std::span<const HelpCall> calls() = 0;
  /// Gives the weight of its link with another drone.
  virtual double link(Index other) const = 0;
  virtual double strongest_link() const = 0;
  virtual bool is_seen_by(const SeenObject& object, Index drone) const = 0;
  /// Adds to a list the targets that a neighbour reports, or this drone's own.
  virtual void add_targets_of(Index drone, std::vector<SeenObject>& list) const = 0;

  // A draw depends only on the seed, the time, the drone and the arguments.

  /// Draws from [0, 1). Each value of `which` gives another number.
  virtual double random(Id which) const = 0;
  /// Draws from 0 to `choices` - 1, as the paper's drone picks its target.
  virtual Index pick(Index choices) const = 0;
  /// Gives the unit vector along which its random walk would go in this step.
  virtual Vec2 walk_direction() const = 0;

  /// Calls another drone to the object that this one is about to follow. The call is dropped if it
  /// does something else, or if the other drone is beyond its radio.
  virtual void call(Index other) = 0;
  /// Gives room for work that several drones would repeat. It is empty at the start of each step,
  /// and must never change a decision.
  virtual std::any& cache() = 0;
};

// A behaviour returns one of these.

/// The object must be in the drone's view. The drone moves towards it at `follow_speed`.
inline Action follow(const SeenObject& object) {
  return {.kind = ActionKind::follow, .object = object.key};
}
/// The drone moves towards the object of the call at `respond_speed`.
inline Action answer(const HelpCall& call) {
  return {ActionKind::respond_and_follow, static_cast<std::uint16_t>(call.caller), call.object};
}
/// The drone moves at `respond_speed` towards an object that a neighbour has reported.
inline Action approach(const SeenObject& object) {
  return {.kind = ActionKind::approach, .object = object.key};
}
/// The drone takes a step of the random walk.
inline Action explore() { return {}; }
/// A move that is longer than `walk_speed` is cut to that length.
inline Action move_by(Vec2 move) { return {.kind = ActionKind::move, .move = move}; }
inline Action stay() { return {.kind = ActionKind::stay}; }

}  // namespace dronetwin
