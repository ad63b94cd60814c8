#pragma once

#include "twin/scenario.hpp"

namespace dronetwin {

/// Who sends an update: the whole world at once, some drones each on its own, or nobody.
struct Senders {
  bool whole_world = false;
  std::vector<Index> drones{};  ///< These are in rising order. The whole world lists none.

  bool any() const { return whole_world || !drones.empty(); }
  /// Lists the drones that send, in a world that has `count` of them.
  std::span<const Index> among(std::size_t count) const;
  bool operator==(const Senders&) const = default;
};

inline const Senders kNobody{};
inline const Senders kWholeWorld{.whole_world = true};

/// Adds the noise of the sensors to every position.
void add_sensor_noise(const World& world, double deviation, std::uint64_t seed, State& state);

/// What the twin is told of the physical world at one time.
struct Update {
  Senders senders = kWholeWorld;
  UpdateStrategy strategy = UpdateStrategy::all;
  // A twin that learns is also sent what the drones did, and what they sensed.
  bool has_actions = false;
  bool has_sightings = false;
  // Where an outside system does not show these, the twin keeps its own.
  bool has_pheromones = true;
  bool has_memories = true;
  bool has_messages = true;
  /// The physical state as the threats let it through. Only the senders' part of it is loaded.
  State contents{};

  bool has_every_part() const { return has_pheromones && has_memories && has_messages; }
  /// Returns true if it is of the whole world, and lacks no part.
  bool is_complete() const { return senders.whole_world && has_every_part(); }
  /// Returns true if the twin's state after it does not depend on the one before.
  bool replaces_everything() const { return is_complete() && strategy != UpdateStrategy::keep; }

  /// Returns true if it says what the drones did and sensed. What was not observed is no evidence.
  bool shows_activity() const { return has_actions && has_sightings; }

  /// Fills in `contents`, in the memory that it has. Velocities follow the reported headings, and
  /// positions get the errors of the threats. Memories are cut or filled up to the sizes of the
  /// twin's own. `told` is the world as the twin was told it.
  void compose(const World& told, const Threats& threats, std::uint64_t seed,
               const State& physical);
  /// Does what `compose` and then `replace` would, but leaves `contents` alone. That saves a copy
  /// where a complete update arrives at once.
  void compose_in(State& twin, const World& told, const Threats& threats, std::uint64_t seed,
                  const State& physical) const;
  /// Gives the size that it has as an update of this state.
  std::uint64_t bytes(const State& physical) const;
  /// Gives the sizes of the sending drones' parts, which are valid until the next call on this
  /// thread.
  std::span<const std::uint64_t> bytes_of_parts(const State& physical) const;

  /// Fills the parts that it lacks with the twin's own.
  void fill_in_from(const State& twin);
  /// Makes this the twin's state. The update must be of the whole world.
  void replace(State& twin) const;
  /// Gives the twin those of the sending drones that have `arrived`, with their links, memories and
  /// messages and the objects that they sensed, and returns those objects. The twin must be at the
  /// time of the update.
  std::vector<Word> merge_into(const World& told, std::span<const Index> arrived,
                               State& twin) const;
};

}  // namespace dronetwin
