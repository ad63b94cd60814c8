#pragma once

#include <vector>

#include "sim/presence.hpp"
#include "sim/random.hpp"

namespace dronetwin {

/// What the objects of an open world have been seen to do between reports, and so may do again.
class Habits {
 public:
  /// So many steps have passed since the last report.
  void add_steps(Time steps, std::size_t objects_before);
  /// How an object's mean velocity differed from what was expected.
  void add_turn(Vec2 change) { remember(turns_, turns_seen_, change); }
  void add_arrival(const PresentObject& object);
  /// Of one that was not expected to have reached the edge.
  void add_departure() { ++departures_; }

  /// Turns every object, as at an update.
  void scatter(const Draws& draws, State& state) const;
  /// Before a step: some objects turn, some leave, and some arrive.
  void act(const World& world, const Draws& draws, State& state) const;

 private:
  template <class T>
  static void remember(std::vector<T>& latest, std::size_t& seen, const T& item) {
    constexpr std::size_t kMostKept = 128;
    (latest.size() < kMostKept ? latest.emplace_back() : latest[seen % kMostKept]) = item;
    ++seen;
  }

  std::vector<Vec2> turns_;
  std::vector<PresentObject> entrances_;
  std::size_t turns_seen_ = 0;
  std::size_t entrances_seen_ = 0;
  // Sums that slowly forget.
  double reports_ = 0;
  double steps_ = 0;
  double object_steps_ = 0;
  double arrivals_ = 0;
  double departures_ = 0;
};

}  // namespace dronetwin
