#pragma once

#include <algorithm>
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

  explicit Belief(const Spending& known) : spent_(known), updates_at_first_(known.updates) {}

  const Spending& spent() const { return spent_; }

  // A manager at the twin has these.

  /// It counts a request as an update, since it may be answered.
  void note_request(Time now) {
    ++spent_.updates;
    last_request_ = now;
  }
  /// An update says how many the system has sent, which gives back the requests that were lost.
  void note_update(Time time, std::uint64_t sent_so_far) {
    if (time >= last_request_) spent_.updates = std::max(sent_so_far, updates_at_first_);
  }
  /// Notes a scored tick that is over. It keeps the tick before only if `is_under_way` says that
  /// its reading can still come, and none before the time `oldest`.
  void note_twin(const Shown& tick, Time oldest, const std::function<bool(Time)>& is_under_way);
  /// Scores the tick of a reading, as soon as that tick is over.
  void note_reading(Time time, Coverage physical);

  /// A manager at the sender has its own estimate of each tick.
  void note_gaps(Time scored, std::int64_t more) {
    spent_.scored_ticks = scored;
    spent_.gaps += static_cast<Coverage>(more);
  }

 private:
  Spending spent_;
  std::uint64_t updates_at_first_;  ///< An update from before the target has a lower count.
  Time last_request_ = -1;
  std::deque<Shown> shown_;
  std::optional<std::pair<Time, Coverage>> reading_;  ///< Its tick is not over yet.
};

}  // namespace dronetwin
