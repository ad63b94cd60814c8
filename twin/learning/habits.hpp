#pragma once

#include "learning/latest.hpp"
#include "sim/presence.hpp"
#include "sim/random.hpp"

namespace dronetwin {

/// What the objects of an open world have been seen to do between updates, and so may do again.
class Habits {
 public:
  /// Notes that so many steps have passed since the last update, and that this one tells of that
  /// share of the objects.
  void add_steps(Time steps, std::size_t objects_before, double share);
  /// Notes how an object's mean velocity differed from what was expected.
  void add_turn(Vec2 change) { turns_.add(change); }
  void add_arrival(const PresentObject& object);
  /// Notes that an object has left, though it was not expected to have reached the edge.
  void add_departure() { ++departures_; }

  /// Turns the objects that an update has told of.
  void scatter(const Draws& draws, std::span<const Word> objects, State& state) const;
  /// Lets some objects turn, some leave and some arrive, before a step.
  void act(const World& world, const Draws& draws, State& state) const;

 private:
  Latest<Vec2, 128> turns_;
  Latest<PresentObject, 128> entrances_;
  // These sums slowly forget the past.
  double updates_ = 0;
  double steps_ = 0;
  double object_steps_ = 0;
  double arrivals_ = 0;
  double departures_ = 0;
};

}  // namespace dronetwin
