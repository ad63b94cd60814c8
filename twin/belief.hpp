#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "twin/tuner.hpp"

namespace dronetwin {

/// What a manager with a target believes that its run has spent. Across a link it cannot see that,
/// and must go by what has reached it.
class Belief {
 public:
  /// The twin's utility in one tick.
  struct Shown {
    Time time;
    Time scored;  ///< So many ticks of the run had been scored by then.
    Coverage predicted;
    Coverage updated;  ///< It had this after the tick's arrivals.
  };

  explicit Belief(const Spending& known) : spent_(known) {}

  const Spending& spent() const { return spent_; }

  // A manager at the twin has these.

  /// It counts a request as an update, since it may be answered.
  void note_request(Time now) {
    ++spent_.updates;
    last_request_ = now;
  }
  /// An update says how many the system has sent, which gives back the requests that were lost.
  void note_update(Time time, std::uint64_t sent_so_far) {
    if (time >= last_request_) spent_.updates = sent_so_far;
  }
  /// Notes a scored tick that is over. It keeps the tick before only if `is_under_way` says that
  /// its reading can still come, and none before the time `oldest`.
  void note_twin(const Shown& tick, Time oldest, const std::function<bool(Time)>& is_under_way);
  /// Scores the tick of a reading, as soon as that tick is over.
  void note_reading(Time time, Coverage physical);

  // A manager at the sender has these.

  /// Scores a tick by what the twin presumably showed, and by what it showed if the open update is
  /// lost.
  void note_gaps(Time scored, Coverage presumed, Coverage if_lost);
  /// Settles the ticks that depended on the open update.
  void note_fate(bool was_lost);

 private:
  Spending spent_;
  Time last_request_ = -1;
  std::deque<Shown> shown_;
  std::optional<std::pair<Time, Coverage>> reading_;  ///< Its tick is not over yet.
  Coverage presumed_ = 0;  ///< This part of the gaps gives way to the next if the update is lost.
  Coverage if_lost_ = 0;
};

}  // namespace dronetwin
