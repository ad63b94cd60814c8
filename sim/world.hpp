#pragma once

#include <span>
#include <vector>

#include "agents/bits.hpp"
#include "sim/scene.hpp"

namespace dronetwin {

struct Seeds {
  std::uint64_t walk = 1;
  std::uint64_t choices = 1;  ///< which object to follow, and ties between links
};

/// All that stays constant while a world runs, laid out for the step. The scene must be valid.
struct World {
  World(const Scene& scene, const Model& parameters, Seeds draws);

  /// Of the drones that have none of their own.
  void set_range(double usual);

  Index drone_count() const { return static_cast<Index>(drones.size()); }
  /// Of the scene's list, which is empty in an open world.
  Index object_count() const { return static_cast<Index>(objects.size()); }
  Index drone_index(Id id) const;
  Index object_key(Id id) const;
  Id object_id(Index key) const { return open ? key : objects[key].id; }
  double range(Index drone) const { return drones[drone].range.value_or(model.range); }
  double speed(Index object) const { return objects[object].speed.value_or(model.object_speed); }
  Vec2 clamped(Vec2 point) const { return kept_inside(point, size); }

  /// Which row of a table by parity holds the objects that are important then.
  std::size_t important_parity(Time time) const {
    const Time phase = time % (model.important_for + model.unimportant_for);
    return (phase < model.important_for ? 1 : 0) + (phase >= model.unimportant_for ? 2 : 0);
  }

  Vec2 size;
  Model model;
  Seeds seeds;
  bool open;  ///< objects come and go
  std::shared_ptr<const Recording>
      recording;  ///< what they follow; without it they go straight on, and leave at the edge
  std::vector<SceneDrone> drones;       ///< in order of id; their state is not kept here
  std::vector<SceneObject> objects;     ///< likewise
  AlignedVector<double> squared_range;  ///< per drone; 0 in the padding, which so sees nothing
  BitTable objects_by_parity;           ///< no id, even ids, odd ids, all ids
  BitTable all_drones;                  ///< one row
  double usual_range = 0;               ///< nine drones in ten see no farther
};

}  // namespace dronetwin
