#pragma once

#include <deque>
#include <string>

#include "twin/lockstep.hpp"

// What the maps show of the records that the last updates held.
namespace dronetwin {

/// An update that the twin took.
struct TakenUpdate {
  Time arrived = 0;  ///< It came in this tick of the run,
  Time time = 0;     ///< and tells of this time.
  Records records{};
  Index drones = 0;
  Index objects = 0;       ///< This counts those that are present,
  Index departures = 0;    ///< and this those of which it says that they have left.
  bool holds_all = false;  ///< It is whole, or its records happen to leave nothing out.
};

/// A mark at one drone or object of a map.
struct RecordMark {
  Index place = 0;
  double strength = 1;  ///< It is 1 for the last update, and less for the ones before.

  bool operator==(const RecordMark&) const = default;
};

struct RecordMarks {
  bool spans_the_map = false;  ///< The last update held everything, and has only that mark.
  std::vector<RecordMark> drones{};
  std::vector<RecordMark> objects{};
};

/// The last few updates that the twin took. Its first state is none of them.
class RecentUpdates {
 public:
  /// An earlier update's marks fade within so many ticks of its arrival.
  static constexpr Time kTicksToFade = 4;

  /// Call this whenever an update has arrived.
  void note_arrival(const Lockstep& worlds);

  /// Gives null if no update has arrived yet.
  const TakenUpdate* last() const { return updates_.empty() ? nullptr : &updates_.front(); }
  /// Gives the marks for a world's map. With `fading_at`, which is a tick, they include those of
  /// earlier updates. A mark of a single tick would be gone before the eye has found it.
  RecordMarks marks_in(const State& state, std::optional<double> fading_at = {}) const;
  /// Says what the last update held. Each text is shorter than the one before.
  std::vector<std::string> captions(const Lockstep& worlds) const;
  /// Says what the marks are, and what the updates have held on average.
  std::string explanation() const;

 private:
  std::deque<TakenUpdate> updates_;  ///< The newest comes first.
  // These are totals of the whole run.
  std::uint64_t taken_ = 0;
  std::uint64_t drones_ = 0;
  std::uint64_t objects_ = 0;
};

}  // namespace dronetwin
