#pragma once

#include "gui/model/moment.hpp"

namespace dronetwin {

/// Several checkers, each with a twin of its own, against the same physical world.
class Race {
 public:
  static constexpr std::size_t kMostLanes = 7;
  struct Lane {
    Lockstep worlds;
    std::vector<Vec2> cost{};  ///< over time, like the next
    std::vector<Vec2> error{};
  };

  /// Puts the checker of this run into the first lane, and takes its cost for a tick for all. It
  /// does so again only when that checker, its threshold or its target has changed.
  void start_from(const Lockstep& present);
  /// Call this while the race is not shown. If the run was too short for a rate, it is asked again.
  void put_aside();
  /// Brings every lane towards that tick of the script. False if they are not there yet.
  bool follow(const Scenario& script, Time tick, Deadline deadline);

  /// As of the last `follow`.
  const std::vector<Lane>& lanes() const { return lanes_; }
  /// Says how a lane stands. At equal cost that is "least error", or how much more it has.
  /// Otherwise it is "beaten" if another is better in cost or error, and no worse in either.
  struct Standing {
    std::string text;
    bool leads = false;
  };
  Standing standing(const Lane& lane) const;

  /// An update of a few records cannot be counted like a whole one, so the cost is then in bytes.
  bool must_count_bytes() const {
    return std::ranges::any_of(rules, &Checker::chooses_records, &Rule::checker);
  }
  /// Returns true if the cost is in bytes, and false if it is in updates.
  bool counts_bytes() const { return prefers_bytes || must_count_bytes(); }

  /// There is at least one. A change of any of these settings starts the race again.
  std::vector<Rule> rules{{find_checker("knowledge")},
                          {find_checker("state")},
                          {find_checker("goal")},
                          {find_checker("regret")},
                          {find_checker("periodic")}};
  bool at_equal_cost = true;  ///< Each lane tunes its threshold to `rate`, or to `bytes`.
  bool prefers_bytes = false;
  double rate = 0.05;
  double bytes = 120;

 private:
  std::vector<Rule> entered_rules() const;
  void line_up(const Scenario& course);
  void record();
  std::uint64_t cost_of(const Lane& lane) const;

  std::optional<Rule> started_from_;
  bool had_no_rate_ = false;
  Scenario course_;
  std::vector<Rule> lined_up_;
  bool lined_up_in_bytes_ = false;
  std::vector<Lane> lanes_;
  Time stride_ = 1;
};

}  // namespace dronetwin
