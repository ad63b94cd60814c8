#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>

namespace dronetwin {

/// One line on a terminal's standard error: done, rate and time left. It shows only once a job has
/// taken a moment, and is wiped at the end.
class ProgressLine {
 public:
  /// `unit` is a plural, such as "steps".
  explicit ProgressLine(std::string unit) : unit_(std::move(unit)) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// From any thread. Throws `Interrupted` after Ctrl-C.
  void operator()(double done, double total);

 private:
  using Clock = std::chrono::steady_clock;

  std::string unit_;
  std::mutex mutex_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_shown_ = started_;
  std::optional<double> done_at_start_;  ///< a resumed job does not start at 0
  bool visible_ = false;
};

}  // namespace dronetwin
