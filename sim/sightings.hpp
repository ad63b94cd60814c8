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

/// True if every set of drones or of objects fits one word.
constexpr bool is_compact(std::size_t drones, std::size_t objects) {
  return drones <= kWordBits && objects <= kWordBits;
}

/// Who sensed what, before the drones moved.
struct Sightings {
  SetTable objects_of;  ///< a row a drone
  SetTable drones_of;   ///< a row an object
  BitTable sensed;      ///< one row: the objects that any drone sensed
  Index covered = 0;    ///< how many objects at least `k` drones sensed

  /// Empty and of another size, in the same memory.
  void reset(Index drones, Index objects);
  /// From every pair once, with the objects of each drone in rising order. It reorders them.
  void assign(std::span<Sighting> pairs, Index drones, Index objects, Index k);

  bool operator==(const Sightings&) const = default;
};

}  // namespace dronetwin
