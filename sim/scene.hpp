#pragma once

#include <optional>
#include <string>
#include <vector>

#include "agents/model.hpp"
#include "sim/recording.hpp"

namespace dronetwin {

struct SceneDrone {
  Id id = 0;
  Vec2 position;
  std::optional<double> range{};             ///< This overrides the model's range.
  const Behaviour* own_behaviour = nullptr;  ///< This overrides the model's behaviour.
  std::vector<double> memory{};              ///< Without these values, its memory starts at 0.

  const Behaviour& behaviour(const Model& model) const {
    return own_behaviour != nullptr ? *own_behaviour : *model.behaviour;
  }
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
