#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace dronetwin {

/// The mean of independent values, and how well it is known.
class Estimate {
 public:
  void add(double value);

  double mean() const { return mean_; }
  double standard_deviation() const;
  /// Half the width of Student's 95% interval; nothing for a single value.
  std::optional<double> ci95() const;
  /// True if that interval leaves out 0.
  bool clear_of_zero() const;

 private:
  std::uint64_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// Such as "0.9512 ± 0.0041".
std::string with_margin(const Estimate& estimate, bool with_sign = false);
/// With its sign, and a star if its interval excludes 0.
std::string marked_difference(const Estimate& difference);

}  // namespace dronetwin
