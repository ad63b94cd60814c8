#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace dronetwin {

/// The recorded capacity of a link, as the network emulator Mahimahi has it. It lists the
/// milliseconds at which `kBytes` may leave, and repeats after the last of them.
class CapacityTrace {
 public:
  static constexpr std::int64_t kBytes = 1500;

  /// The milliseconds must not fall, and the last must be above 0.
  CapacityTrace(std::string name, std::vector<std::int64_t> milliseconds);

  const std::string& name() const { return name_; }
  const std::vector<std::int64_t>& milliseconds() const { return milliseconds_; }
  std::int64_t period_in_microseconds() const { return 1000 * milliseconds_.back(); }
  double bytes_per_second() const;
  /// Counts the chances to send in so many microseconds, from the microsecond `first` on.
  std::int64_t chances(std::int64_t first, std::int64_t length) const;

  bool operator==(const CapacityTrace&) const = default;

 private:
  std::int64_t chances_before(std::int64_t microsecond) const;

  std::string name_;
  std::vector<std::int64_t> milliseconds_;
};

/// Holds a trace or none. Two are equal if their traces are.
struct SharedTrace : std::shared_ptr<const CapacityTrace> {
  bool operator==(const SharedTrace& other) const {
    return get() == other.get() || (*this && other && **this == *other);
  }
};

}  // namespace dronetwin
