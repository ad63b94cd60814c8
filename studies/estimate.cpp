#include "studies/estimate.hpp"

#include <fmt/format.h>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace dronetwin {

// Two values at the right distance have that interval.
Estimate Estimate::of(double mean, std::optional<double> ci95) {
  static const double kFactor = students_factor(1);
  const double standard_error = ci95.value_or(0) / kFactor;
  Estimate estimate;
  estimate.count_ = ci95 ? 2 : 1;
  estimate.mean_ = mean;
  estimate.squares_ = 2 * standard_error * standard_error;
  return estimate;
}

// Welford's method.
void Estimate::add(double value) {
  const double from_old_mean = value - mean_;
  mean_ += from_old_mean / static_cast<double>(++count_);
  squares_ += from_old_mean * (value - mean_);
}

double Estimate::standard_deviation() const {
  return count_ < 2 ? 0 : std::sqrt(squares_ / static_cast<double>(count_ - 1));
}

std::optional<double> Estimate::ci95() const {
  if (count_ < 2) return std::nullopt;
  const auto count = static_cast<double>(count_);
  return students_factor(count - 1) * standard_deviation() / std::sqrt(count);
}

bool Estimate::clear_of_zero() const {
  const std::optional<double> margin = ci95();
  return margin && std::abs(mean_) > *margin && *margin > kRoundingShare * std::abs(mean_);
}

void NormalisedEstimate::add(double value, double base) {
  const double from_old_mean = value - values_.mean_;
  values_.add(value);
  bases_.add(base);
  products_ += from_old_mean * (base - bases_.mean_);
}

Estimate NormalisedEstimate::with_slope(double slope) const {
  Estimate adjusted = values_;
  adjusted.squares_ =
      std::max(0.0, values_.squares_ + slope * (2 * products_ + slope * bases_.squares_));
  return adjusted;
}

void PairedDifference::add(double value, double other) {
  differences_.add(value - other);
  values_.add(value);
  others_.add(other);
  untied_ += value != other ? 1 : 0;
}

Estimate PairedDifference::estimate() const {
  constexpr std::uint64_t kEnoughUntied = 5;
  Estimate result = differences_;
  if (untied_ < std::min(result.count_, kEnoughUntied))
    result.squares_ = std::max(result.squares_, values_.squares_ + others_.squares_);
  return result;
}

std::optional<double> jackknife_ci95(std::span<const double> replicates) {
  Estimate spread;
  for (const double replicate : replicates) spread.add(replicate);
  const std::optional<double> margin = spread.ci95();
  if (!margin || !std::isfinite(*margin)) return std::nullopt;
  return *margin * static_cast<double>(replicates.size() - 1);
}

double students_factor(double degrees) { return quantile(boost::math::students_t(degrees), 0.975); }

double chance_of_variance_ratio(double ratio, double degrees, double other_degrees) {
  return cdf(complement(boost::math::fisher_f(degrees, other_degrees), ratio));
}

std::string with_margin(const Estimate& estimate, bool with_sign) {
  const std::optional<double> margin = estimate.ci95();
  return fmt::format("{}{:.4f}{}", with_sign && estimate.mean() >= 0 ? "+" : "", estimate.mean(),
                     margin ? fmt::format(" ± {:.4f}", *margin) : "");
}

std::string marked_difference(const Estimate& difference) {
  return with_margin(difference, true) + (difference.clear_of_zero() ? " *" : "  ");
}

}  // namespace dronetwin
