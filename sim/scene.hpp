#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/recording.hpp"

namespace dronetwin {

/// The parameters of the model, with the paper's values.
struct Model {
  Index k = 2;     ///< An object counts when this many drones see it.
  Index team = 3;  ///< Drones call for help until this many see their object.
  double range = 10;
  // The speeds are distances per step.
  double object_speed = 1;
  double follow_speed = 1;
  double respond_speed = 2;
  double walk_speed = 5;
  // These three times count steps.
  Time important_for = 30;
  Time unimportant_for = 30;
  Time message_life = 5;
  double evaporation = 0.9;  ///< A step leaves this share of a weight.
  double deposit = 1;        ///< A link gains this for each object that both drones sensed.

  bool operator==(const Model&) const = default;
};

struct SceneDrone {
  Id id = 0;
  Vec2 position;
  std::optional<double> range{};  ///< This overrides the model's range.

  bool operator==(const SceneDrone&) const = default;
};

struct SceneObject {
  Id id = 0;
  Vec2 position;
  double heading = 0;              ///< The twin is told this, in degrees anticlockwise from +x.
  std::optional<double> speed{};   ///< This overrides the model's speed.
  std::optional<Vec2> velocity{};  ///< A saved world holds the true velocity.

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
  SharedRecording tracks{};  ///< A scene has either these or `objects`.

  /// Gives the most objects that are present at once.
  std::size_t most_objects() const { return tracks ? tracks->most_present() : objects.size(); }
  /// Counts all objects that are ever present.
  std::size_t object_count() const { return tracks ? tracks->tracks().size() : objects.size(); }

  bool operator==(const Scene&) const = default;
};

}  // namespace dronetwin
