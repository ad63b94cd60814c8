#pragma once

#include "gui/model/moment.hpp"

namespace dronetwin {

/// Several checkers, each with a twin of its own, against the same physical world.
class Race {
 public:
  static constexpr std::size_t kMostLanes = 7;
  struct Lane {
    Lockstep worlds;
    std::vector<Vec2> updates{};  ///< over time, like the next
    std::vector<Vec2> error{};
  };

  /// Brings every lane towards that tick of the script. False if they are not there yet.
  bool follow(const Scenario& script, Time tick, Deadline deadline);

  /// As of the last `follow`.
  const std::vector<Lane>& lanes() const { return lanes_; }
  /// True if no other lane is as good in both updates and error, and better in one.
  bool unbeaten(const Lane& lane) const;

  /// At least one. A change starts the race again.
  std::vector<Rule> rules{{find_checker("knowledge")},
                          {find_checker("state")},
                          {find_checker("action")},
                          {find_checker("periodic")}};

 private:
  void line_up(const Scenario& course);
  void record();

  Scenario course_;
  std::vector<Rule> lined_up_;
  std::vector<Lane> lanes_;
  Time stride_ = 1;
};

}  // namespace dronetwin
