#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace dronetwin {

/// A margin below this share of its value is only the rounding of equal values.
inline constexpr double kRoundingShare = 1e-10;

/// The mean of independent values, and how well it is known.
class Estimate {
 public:
  /// Stands for a mean whose interval was found in another way. No values can be added to it.
  static Estimate of(double mean, std::optional<double> ci95);

  void add(double value);

  double mean() const { return mean_; }
  double standard_deviation() const;
  /// Half the width of Student's 95% interval; nothing for a single value.
  std::optional<double> ci95() const;
  /// True if that interval leaves out 0. Values that are all the same are no evidence.
  bool clear_of_zero() const;

 private:
  friend class NormalisedEstimate;
  friend class PairedDifference;

  std::uint64_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// The mean of values that all depend on the mean of a second quantity, as a share depends on its
/// whole. Its interval allows for the uncertainty of that second mean too, by the delta method.
class NormalisedEstimate {
 public:
  void add(double value, double base);
  /// `slope` is how much the mean of the values grows for each unit of the mean of the bases.
  Estimate with_slope(double slope) const;

 private:
  Estimate values_;
  Estimate bases_;
  double products_ = 0;
};

/// The mean difference within pairs of values, where most pairs may not differ at all.
class PairedDifference {
 public:
  void add(double value, double other);
  /// A few pairs with ties among them can miss the rare large differences, and would claim too
  /// narrow an interval. The interval is then that of unpaired values, which is wider.
  Estimate estimate() const;

 private:
  Estimate differences_;
  Estimate values_;
  Estimate others_;
  std::uint64_t untied_ = 0;
};

/// Gives half the width of the jackknife's 95% interval, with Student's t. `replicates` are the
/// statistic with each part of the sample left out in turn. It needs two, and all must be finite.
std::optional<double> jackknife_ci95(std::span<const double> replicates);

/// A 95% interval reaches so many standard errors to either side.
double students_factor(double degrees);
/// Gives the chance that one variance exceeds another by this ratio, if both are really equal.
double chance_of_variance_ratio(double ratio, double degrees, double other_degrees);

/// Such as "0.9512 ± 0.0041".
std::string with_margin(const Estimate& estimate, bool with_sign = false);
/// With its sign, and a star if its interval excludes 0.
std::string marked_difference(const Estimate& difference);

}  // namespace dronetwin
