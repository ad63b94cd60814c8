#pragma once

#include <algorithm>
#include <vector>

#include "agents/action.hpp"
#include "agents/mailbag.hpp"
#include "agents/pheromones.hpp"
#include "sim/sightings.hpp"
#include "sim/world.hpp"

namespace dronetwin {

/// Which objects a world has now. Their places in the arrays are in order of id. A key names an
/// object for the whole run. In an open world, where objects come and go, the key is the object's
/// id. Otherwise it is its place.
struct Roster {
  Index count = 0;
  bool open = false;
  // Only an open world fills in these two. Any other has `World::objects_by_parity`.
  std::vector<Index> keys{};  ///< This is the key at each place.
  BitTable by_parity{};

  Index key(Index place) const { return open ? keys[place] : place; }
  /// Gives the place of an object, or `kNoIndex` if it is absent.
  Index place(Index key) const {
    if (!open) return key;
    const auto found = std::ranges::lower_bound(keys, key);
    return found != keys.end() && *found == key ? static_cast<Index>(found - keys.begin())
                                                : kNoIndex;
  }
  bool operator==(const Roster&) const = default;
};

/// All that changes while a world runs. A copy continues exactly as the original.
struct State {
  Time time = 0;
  Roster roster;
  Points drones;
  Points objects;
  Points velocities;  ///< The objects move by these.
  Points headings;    ///< The twin is told that the objects move along these unit vectors.
  Sightings sightings;
  std::vector<Action> actions;
  Mailbag messages;
  Pheromones pheromones;
  Memories memories{};

  bool operator==(const State&) const = default;
};

inline const BitTable& objects_by_parity(const World& world, const State& state) {
  return world.open ? state.roster.by_parity : world.objects_by_parity;
}

/// Gives a bit for each object that is present.
inline std::span<const Word> all_objects(const World& world, const State& state) {
  return objects_by_parity(world, state).row(3);
}

/// Gives the id of the object at this place.
inline Id id_at(const World& world, const State& state, Index place) {
  return world.object_id(state.roster.key(place));
}

/// Finds in `other` the object that `state` has at `place`. Gives `kNoIndex` if it is absent there.
inline Index place_in(const State& other, const State& state, Index place) {
  return other.roster.place(state.roster.key(place));
}

/// Counts the calls that were sent in the last step.
inline std::size_t count_new_calls(const State& state) {
  return state.messages.sent_after(state.time - 1).size();
}

inline void drop_messages_about_absent_objects(State& state) {
  if (!state.roster.open) return;
  state.messages.drop_if(
      [&](const Message& message) { return state.roster.place(message.object) == kNoIndex; });
}

template <std::size_t Words = std::dynamic_extent>
std::span<const Word, Words> important_objects(const World& world, const State& state) {
  return objects_by_parity(world, state).row<Words>(world.important_parity(state.time));
}

/// Gives the share of the objects that are covered, or 0 if no object is present.
inline double utility(const State& state) {
  return static_cast<double>(state.sightings.covered) / std::max<Index>(state.roster.count, 1);
}

/// Utility as a whole number, so that sums of it have the same bits in any order. It counts
/// objects. In an open world it counts parts of a whole that every number from 1 to 28 divides.
using Coverage = std::uint64_t;
inline constexpr Coverage kOpenCoverage = 80'313'433'200;
inline Coverage full_coverage(const State& state) {
  return state.roster.open ? kOpenCoverage : state.roster.count;
}
inline Coverage coverage(const State& state) {
  return state.roster.open
             ? state.sightings.covered * kOpenCoverage / std::max<Index>(state.roster.count, 1)
             : state.sightings.covered;
}
inline Coverage coverage_gap(Coverage a, Coverage b) { return std::max(a, b) - std::min(a, b); }
inline Coverage coverage_gap(const State& a, const State& b) {
  return coverage_gap(coverage(a), coverage(b));
}
/// Turns a sum of coverage over so many ticks into a mean utility.
inline double mean_utility(Coverage sum, Time ticks, Coverage full) {
  return ticks == 0 ? 0 : static_cast<double>(sum) / static_cast<double>(ticks * full);
}

/// Makes the state that a scene describes. Objects without a saved velocity start out
/// `heading_bias` degrees left of their heading, and as much faster as keeps their progress along
/// it.
State initial_state(const World& world, const Scene& scene, double heading_bias = 0);

/// Gives the velocity of an object that follows `heading` with that bias.
Vec2 biased_velocity(Vec2 heading, double speed, double heading_bias);

/// Gives the objects the velocities of another bias. If a bounce has mirrored the bias of
/// an object, its new bias is mirrored too.
void change_bias(const World& world, double old_bias, double new_bias, State& state);

/// Gives an empty memory to each drone that has another behaviour in `world` than it had `before`.
/// Returns true if there is any such drone.
bool change_behaviours(const World& before, const World& world, State& state);

/// Gives the heading of an object in degrees, after all its bounces.
double heading_of(const World& world, const State& state, Index object);

/// Returns `scene` with its time, drones, objects, pheromones and messages as they are in `state`.
Scene snapshot(const World& world, const State& state, Scene scene);

}  // namespace dronetwin
