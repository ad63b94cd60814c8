#pragma once

#include <chrono>
#include <deque>

#include "gui/model/recent_updates.hpp"
#include "studies/run/history.hpp"

namespace dronetwin {

using Deadline = std::chrono::steady_clock::time_point;

inline bool has_passed(Deadline deadline) { return std::chrono::steady_clock::now() >= deadline; }

/// Where everything was in the last few ticks of one world.
class Trail {
 public:
  static constexpr std::size_t kLength = 16;
  struct Places {
    Points drones;
    Points objects;
    Roster roster;
  };

  void add(const State& state);
  std::size_t size() const { return std::min(added_, kLength); }
  /// 0 is the tick before the present one.
  const Places& operator[](std::size_t age) const { return ring_[(added_ - 1 - age) % kLength]; }

 private:
  std::array<Places, kLength> ring_;
  std::size_t added_ = 0;
};

/// A run at one tick, with all that the dashboard shows of its past. Its size is bounded.
struct Moment {
  static constexpr std::size_t kRecentTicks = 200;

  explicit Moment(const Scenario& scenario) : worlds(scenario) {}

  void tick();
  /// See `Lockstep::follow`.
  void follow(std::shared_ptr<const Scenario> script);
  /// From the first tick to this one.
  std::vector<Sample> whole_run() const;

  Lockstep worlds;
  std::deque<Sample> recent;
  History history;  ///< without the present tick, which an update by hand may yet join
  Trail physical_trail;
  Trail digital_trail;
  RecentUpdates updates;
  // Each of these is a tick, or 0 if there was none.
  Time last_update = 0;
  Time update_before = 0;
  Time last_arrival = 0;  ///< On a real link, an update arrives later than it is sent, or never.

 private:
  void note_update();
  void note_arrival();
  void forget_distances_unless(const Checker* checker);
};

}  // namespace dronetwin
