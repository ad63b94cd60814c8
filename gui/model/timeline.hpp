#pragma once

#include "gui/model/moment.hpp"

namespace dronetwin {

/// A run that can be rewound. It keeps a bounded number of checkpoints, and replays from the last
/// one before the tick that is wanted, a little in each frame.
class Timeline {
 public:
  explicit Timeline(const Scenario& script);

  /// The start, and every change since: `run` repeats it.
  const Scenario& script() const { return *script_; }
  const Moment& now() const { return now_; }
  /// The latest tick that was played.
  const Moment& furthest() const { return furthest_ ? *furthest_ : now_; }
  Time tick() const { return now_.worlds.ticks(); }
  /// Where a seek is heading; else the present tick.
  Time goal() const { return back_to_.value_or(goal_); }
  /// No tick comes after this one.
  Time last_tick() const;
  std::size_t checkpoints() const { return checkpoints_.size(); }

  void seek(Time tick);
  void seek_previous_update();
  /// Gives up at the end of what was played or at the run's length, whichever is later.
  void seek_next_update();
  void stop_seeking() { seek(tick()); }
  bool seeking() const { return goal_ > tick(); }
  /// Goes on with a seek.
  void work(Deadline deadline);

  /// Takes a script that differs only after the present tick, which must not be 0. The later ticks
  /// are dropped.
  void go_on_with(Scenario changed);
  /// Keeps only the last of the changes that set one key in a row after the same tick, as a drag of
  /// a slider leaves them. If there were any, it plays the last few ticks again.
  void merge_changes();

  /// All that is needed to play the run again, as far as it had got.
  struct Bookmark {
    std::shared_ptr<const Scenario> script;
    Time tick = 0;
    Time furthest = 0;
  };
  Bookmark bookmark() const;
  explicit Timeline(const Bookmark& mark);

 private:
  void advance();
  void keep_checkpoint();

  std::shared_ptr<const Scenario> script_;
  Moment now_;
  std::optional<Moment> furthest_;  ///< only while `now_` is before it
  std::vector<Moment> checkpoints_;

  Time stride_ = 32;
  Time goal_ = 0;
  bool stop_at_update_ = false;
  std::optional<Time> back_to_;  ///< Once the goal is reached, it seeks this tick.
};

}  // namespace dronetwin
