#include "sim/world.hpp"

#include <algorithm>

#include "agents/behaviour.hpp"

namespace dronetwin {
namespace {

template <class Entity>
std::vector<Entity> in_order_of_id(std::vector<Entity> entities) {
  std::ranges::sort(entities, {}, &Entity::id);
  return entities;
}

template <class Entity>
Index index_of(const std::vector<Entity>& entities, Id id) {
  const auto found = std::ranges::lower_bound(entities, id, {}, &Entity::id);
  assert(found != entities.end() && found->id == id);
  return static_cast<Index>(found - entities.begin());
}

}  // namespace

World::World(const Scene& scene, const Model& parameters, Seeds draws)
    : size(scene.size),
      model(parameters),
      seeds(draws),
      open(scene.tracks),
      recording(scene.tracks),
      drones(in_order_of_id(scene.drones)),
      objects(in_order_of_id(scene.objects)),
      squared_range(padded(drones.size())),
      objects_by_parity(4, objects.size()),
      all_drones(1, drones.size()) {
  set_range(model.range);
  std::vector<Index> memory_sizes(drones.size());
  Index papers_drones = 0;
  for (Index drone = 0; drone < drone_count(); ++drone) {
    set_bit(all_drones.row(0), drone);
    memory_sizes[drone] = behaviour(drone).memory;
    papers_drones += &behaviour(drone) == default_behaviour() ? 1 : 0;
  }
  blank_memories = Memories(memory_sizes);
  has_papers_drones = papers_drones > 0;
  is_papers_fleet = papers_drones == drone_count() && model.radio == kEndlessRadio;
  for (Index object = 0; object < object_count(); ++object) {
    set_bit(objects_by_parity.row(objects[object].id % 2 == 0 ? 1 : 2), object);
    set_bit(objects_by_parity.row(3), object);
    first_headings.push_back(direction_of(objects[object].heading));
  }
}

void World::set_range(double usual) {
  model.range = usual;
  std::vector<double> ranges;
  for (Index drone = 0; drone < drone_count(); ++drone) {
    ranges.push_back(range(drone));
    squared_range[drone] = range(drone) * range(drone);
  }
  std::ranges::sort(ranges);
  usual_range = ranges.empty() ? model.range : ranges[ranges.size() * 9 / 10];
}

Index World::drone_index(Id id) const { return index_of(drones, id); }
Index World::object_key(Id id) const {
  return open ? static_cast<Index>(id) : index_of(objects, id);
}

}  // namespace dronetwin
