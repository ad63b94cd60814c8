#include "io/chart/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

std::string tick_label(double value, double step) {
  if (value == 0) return "0";
  if (step >= 1e12 || step < 1e-4) return fmt::format("{:.6g}", value);
  if (step >= 1e8) return fmt::format("{:.10g}G", value / 1e9);
  if (step >= 1e5) return fmt::format("{:.10g}M", value / 1e6);
  if (step >= 1e4) return fmt::format("{:.10g}k", value / 1e3);
  return fmt::format("{:.{}f}", value,
                     std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9))));
}

}  // namespace

double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

void Extent::add(double value) {
  if (!std::isfinite(value)) return;
  low = std::min(low, value);
  high = std::max(high, value);
  if (value > 0) least_positive = std::min(least_positive, value);
}

Scale::Scale(const Axis& axis, const Extent& data, double most_ticks)
    : log_(axis.log), root_(axis.root) {
  most_ticks = std::max(most_ticks, 2.0);
  if (root_) {
    fit_root(axis, data, most_ticks);
    return;
  }
  if (axis.categories.empty()) {
    log_ ? fit_log(axis, data, most_ticks) : fit_linear(axis, data, most_ticks);
    return;
  }
  low_ = -0.5;
  high_ = static_cast<double>(axis.categories.size()) - 0.5;
  for (const std::string& name : axis.categories)
    ticks_.push_back({static_cast<double>(ticks_.size()), name});
}

void Scale::fit_linear(const Axis& axis, const Extent& data, double most_ticks) {
  const bool has_data = data.low <= data.high;
  low_ = axis.low.value_or(has_data ? data.low : 0);
  high_ = axis.high.value_or(has_data ? data.high : 1);
  if (high_ - low_ <= std::max(std::abs(low_) * 1e-13, 1e-200))
    high_ = low_ + std::max(1.0, std::abs(low_) * 1e-6);
  const double step = std::max(round_step((high_ - low_) / most_ticks), axis.whole ? 1.0 : 0.0);
  if (!axis.low) low_ = std::floor(low_ / step) * step;
  if (!axis.high) high_ = std::ceil(high_ / step) * step;
  const double first = std::ceil(low_ / step - 1e-9);
  for (int n = 0; (first + n) * step <= high_ + step * 1e-9; ++n) {
    ticks_.push_back({(first + n) * step, tick_label((first + n) * step, step)});
  }
}

void Scale::fit_log(const Axis& axis, const Extent& data, double most_ticks) {
  const bool has_data = data.high > 0;
  low_ =
      axis.low ? std::log10(*axis.low) : std::floor(std::log10(has_data ? data.least_positive : 1));
  high_ = axis.high ? std::log10(*axis.high) : std::ceil(std::log10(has_data ? data.high : 10));
  if (high_ <= low_) high_ = low_ + 1;
  const int stride = static_cast<int>(std::ceil((high_ - low_) / most_ticks));
  for (int power = static_cast<int>(std::ceil(low_ - 1e-9)); power <= high_ + 1e-9;
       power += stride) {
    const double value = std::pow(10, power);
    ticks_.push_back({value, power == 8 ? "100M" : power == 5 ? "100k" : tick_label(value, value)});
  }
}

void Scale::fit_root(const Axis& axis, const Extent& data, double most_ticks) {
  high_ = std::sqrt(std::max(axis.high.value_or(data.high), 1e-12));
  const double least_gap = 0.62 / most_ticks;
  // From the top, every round value that has room.
  double last = 2;
  for (double value = round_step(high_ * high_); share(value) >= least_gap;
       value = round_step(0.39 * value)) {
    if (share(value) > 1 + 1e-9 || last - share(value) < least_gap) continue;
    ticks_.insert(ticks_.begin(), {value, tick_label(value, value)});
    last = share(value);
  }
  ticks_.insert(ticks_.begin(), {0, "0"});
}

double Scale::share(double value) const {
  if (log_) value = value > 0 ? std::max(std::log10(value), low_) : low_;
  if (root_) value = std::sqrt(std::max(value, 0.0));
  return (value - low_) / (high_ - low_);
}

double Scale::value(double share) const {
  const double along = std::lerp(low_, high_, share);
  return log_ ? std::pow(10, along) : root_ ? along * along : along;
}

}  // namespace dronetwin
