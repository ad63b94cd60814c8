#include "cli/progress_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <mutex>
#include <optional>

#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kWipeLine = "\r\x1b[K";

class ProgressLine {
 public:
  explicit ProgressLine(std::string unit) : unit_(std::move(unit)) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(double done, double total);

 private:
  using Clock = std::chrono::steady_clock;

  std::string unit_;
  std::mutex mutex_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_shown_ = started_;
  std::optional<double> done_at_start_;  ///< a resumed job does not start at 0
  bool visible_ = false;
};

ProgressLine::~ProgressLine() {
  if (visible_) print_error(kWipeLine);
}

void ProgressLine::show(double done, double total) {
  const std::scoped_lock lock(mutex_);
  if (!done_at_start_) done_at_start_ = done;
  const Clock::time_point now = Clock::now();
  if (now - last_shown_ < std::chrono::milliseconds(250) || done <= *done_at_start_) return;
  last_shown_ = now;
  visible_ = true;
  const double rate =
      (done - *done_at_start_) / std::chrono::duration<double>(now - started_).count();
  const auto whole = [](double value) { return grouped(static_cast<std::uint64_t>(value)); };
  print_error(fmt::format("{}{} of {} {} ({:.0f}%), {} a second, {} left", kWipeLine, whole(done),
                          whole(total), unit_, 100 * done / total,
                          rate < 10 ? fmt::format("{:.2g}", rate) : whole(rate),
                          duration_for_people((total - done) / rate)));
}

}  // namespace

Progress progress_line(std::string_view unit) {
  const auto line =
      isatty(STDERR_FILENO) != 0 ? std::make_shared<ProgressLine>(std::string(unit)) : nullptr;
  return [line](double done, double total) {
    throw_if_interrupted();
    if (line) line->show(done, total);
  };
}

}  // namespace dronetwin
