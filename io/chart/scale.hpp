#pragma once

#include "io/chart/chart.hpp"

namespace dronetwin {

/// The least and the greatest of some values.
struct Extent {
  double low = 1e300;
  double high = -1e300;
  double least_positive = 1e300;

  void add(double value);
};

struct AxisTick {
  double value = 0;
  std::string label;
};

/// An axis fitted to its data: it maps values to shares of its length, and has round ticks.
class Scale {
 public:
  Scale() = default;
  Scale(const Axis& axis, const Extent& data, double most_ticks);

  /// 0 at the low end and 1 at the high end. On a log axis, 0 and below lie at the low end.
  double share(double value) const;
  double value(double share) const;
  const std::vector<AxisTick>& ticks() const { return ticks_; }

 private:
  void fit_linear(const Axis& axis, const Extent& data, double most_ticks);
  void fit_log(const Axis& axis, const Extent& data, double most_ticks);

  void fit_root(const Axis& axis, const Extent& data, double most_ticks);

  double low_ = 0;
  double high_ = 1;
  bool log_ = false;
  bool root_ = false;
  std::vector<AxisTick> ticks_;
};

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
double round_step(double rough);

}  // namespace dronetwin
