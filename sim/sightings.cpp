#include "sim/sightings.hpp"

namespace dronetwin {

void Sightings::reset(Index drones, Index objects) {
  objects_of.reset(drones, is_compact(drones, objects));
  drones_of.reset(objects, is_compact(drones, objects));
  sensed.reset(1, objects);
  covered = 0;
}

void Sightings::assign(std::span<Sighting> pairs, Index drones, Index objects, Index needed) {
  k = needed;
  const auto drone = [](Sighting pair) { return drone_of(pair); };
  const auto object = [](Sighting pair) { return object_of(pair); };
  objects_of.assign<Sighting>(pairs, drone, object);
  // Read back by drone, they come in the order that the other table needs.
  auto next = pairs.begin();
  for (Index viewer = 0; !is_compact(drones, objects) && viewer < drones; ++viewer) {
    for (const Index seen : objects_of.row(viewer).listed) *next++ = sighting(viewer, seen);
  }
  drones_of.assign<Sighting>(pairs, object, drone);

  sensed.clear();
  covered = 0;
  for (Index place = 0; place < objects; ++place) {
    const Index viewers = count_bits(drones_of.row(place));
    sensed.data()[place / kWordBits] |= viewers > 0 ? bit(place) : 0;
    covered += viewers >= k ? 1 : 0;
  }
}

}  // namespace dronetwin
