#pragma once

#include <algorithm>
#include <cstdint>

#include "agents/types.hpp"

namespace dronetwin {

/// What each side of a link knows of the bytes that the system has spent, for a target of bytes.
/// An update is charged with its header and with that of its acknowledgement, once it is queued.
class ByteCounts {
 public:
  /// Lets both sides begin a new account at the true total.
  void start_from(Time now, std::uint64_t total) {
    queued_ = total;
    hear(now, total);
  }

  // The system has these. A packet that replaces a waiting one gives back the bytes of that.
  void queue_reading(std::uint64_t bytes, bool is_new) { queue(bytes, is_new, last_reading_); }
  void queue_update(std::uint64_t bytes, bool is_new) { queue(bytes, is_new, last_update_); }
  std::uint64_t queued() const { return queued_; }
  std::uint64_t last_update() const { return last_update_; }

  // The twin has these. Each packet says how much the system had queued before it.
  void hear_reading(Time time, std::uint64_t before, std::uint64_t bytes) {
    hear(time, before + (heard_reading_ = bytes));
  }
  void hear_update(Time time, std::uint64_t before, std::uint64_t bytes) {
    hear(time, before + (heard_update_ = bytes));
  }
  /// Guesses the system's total, if it has gone on sending readings of at most `most` a tick.
  std::uint64_t believed(Time now, double most) const {
    const double each = std::min(static_cast<double>(heard_reading_), most);
    return heard_ + static_cast<std::uint64_t>(each * static_cast<double>(now - heard_at_));
  }
  /// Gives the size of the last update that has arrived, or 0.
  std::uint64_t heard_update() const { return heard_update_; }

 private:
  void queue(std::uint64_t bytes, bool is_new, std::uint64_t& last) {
    queued_ += bytes - (is_new ? 0 : last);
    last = bytes;
  }
  void hear(Time time, std::uint64_t total) {
    if (time < heard_at_) return;
    heard_at_ = time;
    heard_ = total;
  }

  std::uint64_t queued_ = 0;
  std::uint64_t last_reading_ = 0;
  std::uint64_t last_update_ = 0;
  std::uint64_t heard_ = 0;
  Time heard_at_ = 0;
  std::uint64_t heard_reading_ = 0;
  std::uint64_t heard_update_ = 0;
};

}  // namespace dronetwin
