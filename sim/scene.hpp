#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/recording.hpp"

namespace dronetwin {

/// The parameters of the model, with the paper's values.
struct Model {
  Index k = 2;     ///< drones that must see an object for it to count
  Index team = 3;  ///< drones call for help until this many see their object
  double range = 10;
  double object_speed = 1;  ///< distance per step, like the next three
  double follow_speed = 1;
  double respond_speed = 2;
  double walk_speed = 5;
  Time important_for = 30;  ///< steps, like the next two
  Time unimportant_for = 30;
  Time message_life = 5;
  double evaporation = 0.9;  ///< the share of a weight that is left after a step
  double deposit = 1;        ///< added for each object that a pair sensed

  bool operator==(const Model&) const = default;
};

struct SceneDrone {
  Id id = 0;
  Vec2 position;
  std::optional<double> range{};  ///< in place of the model's

  bool operator==(const SceneDrone&) const = default;
};

struct SceneObject {
  Id id = 0;
  Vec2 position;
  double heading = 0;              ///< as reported, in degrees anticlockwise from +x
  std::optional<double> speed{};   ///< in place of the model's
  std::optional<Vec2> velocity{};  ///< the true one, in a saved world

  bool operator==(const SceneObject&) const = default;
};

struct SceneLink {
  Id a = 0;
  Id b = 0;
  double weight = 0;

  bool operator==(const SceneLink&) const = default;
};

struct SceneMessage {
  Id to = 0;
  Id from = 0;
  Id object = 0;
  Time time = 0;

  bool operator==(const SceneMessage&) const = default;
};

/// A whole snapshot of one world, as people write it: by id, in any order.
struct Scene {
  std::string name;
  Time time = 1;
  Vec2 size{50, 50};
  Model model;
  std::vector<SceneDrone> drones;
  std::vector<SceneObject> objects;
  std::vector<SceneLink> pheromones;
  std::vector<SceneMessage> messages;
  SharedRecording tracks{};  ///< in place of `objects`

  /// The most that are there at once.
  std::size_t most_objects() const { return tracks ? tracks->most_present() : objects.size(); }
  /// All that ever are.
  std::size_t object_count() const { return tracks ? tracks->tracks().size() : objects.size(); }

  bool operator==(const Scene&) const = default;
};

}  // namespace dronetwin
