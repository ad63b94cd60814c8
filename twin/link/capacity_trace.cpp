#include "link/capacity_trace.hpp"

#include <algorithm>
#include <cassert>

namespace dronetwin {

CapacityTrace::CapacityTrace(std::string name, std::vector<std::int64_t> milliseconds)
    : name_(std::move(name)), milliseconds_(std::move(milliseconds)) {
  assert(!milliseconds_.empty() && milliseconds_.back() > 0 &&
         std::ranges::is_sorted(milliseconds_));
}

double CapacityTrace::bytes_per_second() const {
  return 1000.0 * kBytes * static_cast<double>(milliseconds_.size()) /
         static_cast<double>(milliseconds_.back());
}

std::int64_t CapacityTrace::chances(std::int64_t first, std::int64_t length) const {
  // The last lines of one round fall on the first moment of the next, so this starts a round late.
  const std::int64_t start = first % period_in_microseconds() + period_in_microseconds();
  return chances_before(start + length) - chances_before(start);
}

std::int64_t CapacityTrace::chances_before(std::int64_t microsecond) const {
  const std::int64_t last = (microsecond - 1) / 1000;
  const std::int64_t period = milliseconds_.back();
  return last / period * std::ssize(milliseconds_) +
         (std::ranges::upper_bound(milliseconds_, last % period) - milliseconds_.begin());
}

}  // namespace dronetwin
