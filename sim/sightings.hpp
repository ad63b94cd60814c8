#pragma once

#include "agents/set_table.hpp"

namespace dronetwin {

/// A drone and the place of an object that it sensed, in one word.
using Sighting = Word;
inline constexpr int kSightingShift = 32;
constexpr Sighting sighting(Index drone, Index object) {
  return Word{object} << kSightingShift | drone;
}
constexpr Index drone_of(Sighting pair) { return static_cast<Index>(pair); }
constexpr Index object_of(Sighting pair) { return static_cast<Index>(pair >> kSightingShift); }

/// Returns true if every set of drones or of objects fits one word.
constexpr bool is_compact(std::size_t drones, std::size_t objects) {
  return drones <= kWordBits && objects <= kWordBits;
}

/// Who sensed what, before the drones moved.
struct Sightings {
  SetTable objects_of;  ///< Each drone has a row of the objects that it sensed.
  SetTable drones_of;   ///< Each object has a row of the drones that sensed it.
  BitTable sensed;      ///< Its one row holds the objects that any drone sensed.
  Index covered = 0;    ///< This many objects were sensed by at least `k` drones.
  Index k = 1;

  /// Empties the tables and gives them another size, in the same memory.
  void reset(Index drones, Index objects);
  /// Fills the tables from `pairs`, which it reorders. They must hold each sighting once, with the
  /// objects of each drone in rising order.
  void assign(std::span<Sighting> pairs, Index drones, Index objects, Index needed);

  bool operator==(const Sightings&) const = default;
};

}  // namespace dronetwin
