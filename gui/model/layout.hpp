#pragma once

#include <deque>

#include "sim/scene.hpp"

namespace dronetwin {

/// A drone or an object of a scene.
struct Entity {
  enum class Kind { drone, object };

  Kind kind = Kind::drone;
  Id id = 0;

  bool operator==(const Entity&) const = default;
};

/// A scene that is being edited. Edits show at once, and `commit` makes one step of undo of them.
/// The scene stays valid throughout.
class Layout {
 public:
  explicit Layout(const Scene& scene) : draft_(scene), committed_(scene), saved_(scene) {}

  const Scene& scene() const { return draft_; }
  const SceneDrone* drone(const std::optional<Entity>& entity) const;
  const SceneObject* object(const std::optional<Entity>& entity) const;
  /// The nearest within `reach` of a point.
  std::optional<Entity> at(Vec2 point, double reach) const;

  /// These two throw at the limit of their kind, and for the last object.
  Entity add(Entity::Kind kind, Vec2 point);
  void remove(Entity entity);
  void move(Entity entity, Vec2 point);
  void turn(Id object, double heading);
  void set_speed(Id object, std::optional<double> speed);
  void set_range(Id drone, std::optional<double> range);
  void set_behaviour(Id drone, const Behaviour* behaviour);
  void resize(Vec2 size);

  /// Each of these three is true if the committed scene changed.
  bool commit();
  bool undo() { return travel(past_, future_); }
  bool redo() { return travel(future_, past_); }
  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }

  bool unsaved() const { return !(draft_ == saved_); }
  void mark_saved() { saved_ = draft_; }

 private:
  bool travel(std::deque<Scene>& from, std::deque<Scene>& to);

  Scene draft_;
  Scene committed_;
  Scene saved_;
  std::deque<Scene> past_;
  std::deque<Scene> future_;
};

}  // namespace dronetwin
