#pragma once

#include <vector>

#include "sim/state.hpp"

namespace dronetwin {

/// How much of the world an update tells of.
enum class Scope : std::uint8_t {
  nothing,  ///< There is no update.
  chosen,   ///< A checker has picked its records one by one.
  own,      ///< Some drones each tell of themselves, and of the objects that they sensed.
  sensed,   ///< It has every drone, and every object that any of them sensed.
  whole,    ///< It has every drone and every object, and lists none.
};

/// The drones and objects that an update has a record of. Both lists are in rising order.
struct Records {
  Scope scope = Scope::nothing;
  std::vector<Index> drones{};
  /// These are keys. The record of an object that is not present says that it has left.
  std::vector<Index> objects{};

  bool any() const { return scope != Scope::nothing; }
  bool is_whole() const { return scope == Scope::whole; }
  /// Returns true if it comes from the whole fleet at once, which can then tell its utility.
  bool is_of_the_fleet() const { return scope >= Scope::sensed; }
  /// Returns true if its drones sensed exactly its objects.
  bool is_what_was_sensed() const { return scope == Scope::own || scope == Scope::sensed; }
  /// Lists its drones, in a world that has `count` of them.
  std::span<const Index> drones_among(std::size_t count) const;
  bool has_drone(Index drone) const {
    return is_whole() || std::ranges::binary_search(drones, drone);
  }
  bool has_object(Index key) const {
    return is_whole() || std::ranges::binary_search(objects, key);
  }

  /// Empties the lists, and keeps their memory.
  void reset(Scope to) {
    scope = to;
    drones.clear();
    objects.clear();
  }
  /// Adds the records of another update.
  void add(const Records& more);
  /// Makes this the update of some drones, which tell of themselves and of what they sensed.
  void list_own(std::span<const Index> senders, const State& state);
  bool operator==(const Records&) const = default;
};

inline const Records kNoRecords{};
inline const Records kWholeWorld{Scope::whole};

/// Lists every drone of a state, and every object that they sensed.
Records all_that_was_sensed(const State& state);

}  // namespace dronetwin
