#pragma once

#include <span>
#include <vector>

#include "agents/memories.hpp"
#include "base/bits.hpp"
#include "sim/scene.hpp"

namespace dronetwin {

struct Seeds {
  std::uint64_t walk = 1;
  std::uint64_t choices = 1;  ///< This decides every other draw of a drone, such as its target.
};

/// All that stays constant while a world runs, laid out for the step. The scene must be valid.
struct World {
  World(const Scene& scene, const Model& parameters, Seeds draws);

  /// Sets the sensing range of every drone that has no range of its own.
  void set_range(double usual);

  Index drone_count() const { return static_cast<Index>(drones.size()); }
  /// Counts the objects that the scene lists, which is none in an open world.
  Index object_count() const { return static_cast<Index>(objects.size()); }
  /// Gives the place of a drone, which must exist.
  Index drone_index(Id id) const;
  Index object_key(Id id) const;
  Id object_id(Index key) const { return open ? key : objects[key].id; }
  double range(Index drone) const { return drones[drone].range.value_or(model.range); }
  const Behaviour& behaviour(Index drone) const { return drones[drone].behaviour(model); }
  double speed(Index object) const { return objects[object].speed.value_or(model.object_speed); }
  Vec2 clamped(Vec2 point) const { return kept_inside(point, size); }

  /// Gives the row of `objects_by_parity` that holds the objects that are important at this time.
  std::size_t important_parity(Time time) const {
    const Time phase = time % (model.important_for + model.unimportant_for);
    return (phase < model.important_for ? 1 : 0) + (phase >= model.unimportant_for ? 2 : 0);
  }
  bool is_important(Id object, Time time) const {
    return (important_parity(time) & (object % 2 == 0 ? 1U : 2U)) != 0;
  }

  Vec2 size;
  Model model;
  Seeds seeds;
  bool open;  ///< In an open world, objects come and go.
  /// An open world's objects follow this. Without it they go straight on, and leave at the edge.
  std::shared_ptr<const Recording> recording;
  // These two are in order of id, and stay as the scene had them.
  std::vector<SceneDrone> drones;
  std::vector<SceneObject> objects;
  std::vector<Vec2> first_headings;  ///< These are the directions that the scene gives the objects.
  /// Each drone has an entry. The padding is 0, so that it sees nothing.
  AlignedVector<double> squared_range;
  BitTable objects_by_parity;      ///< Its four rows hold no object, even ids, odd ids, and all.
  BitTable all_drones;             ///< Its one row has a bit for every drone.
  double usual_range = 0;          ///< Nine drones in ten see no farther than this.
  Memories blank_memories;         ///< These have the room that each drone's behaviour asks for.
  bool has_papers_drones = false;  ///< Some drone has the paper's behaviour.
  bool is_papers_fleet = false;    ///< Every drone has it, and the radio has no limit.
};

}  // namespace dronetwin
