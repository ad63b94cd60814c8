#include "studies/audit/uniformity.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <boost/math/tools/rational.hpp>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin {
namespace {

/// Durbin's matrix formula for the chance that the statistic of `n` values is below `d`.
double exact_kolmogorov(int n, double d) {
  const int k = static_cast<int>(n * d) + 1;
  const int size = 2 * k - 1;
  const double h = k - n * d;
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column <= std::min(row + 1, size - 1); ++column) {
      const int order = row - column + 1;
      const int edges = static_cast<int>(column == 0) + static_cast<int>(row == size - 1);
      const double corner = edges == 2 ? std::pow(std::max(0.0, 2 * h - 1), order) : 0;
      matrix(row, column) = (1 - edges * std::pow(h, order) + corner) / std::tgamma(order + 1);
    }
  }
  // Each product takes a factor of n! / n^n, large and small in turn, to keep the numbers in range.
  Eigen::VectorXd paths = Eigen::VectorXd::Unit(size, k - 1);
  for (int i = 1; i <= n; ++i)
    paths = matrix * paths * (static_cast<double>(i % 2 == 0 ? i / 2 : n - i / 2) / n);
  return paths(k - 1);
}

/// The limit for many values, with Stephens's correction.
double asymptotic_kolmogorov_p(double n, double d) {
  const double x = d * (std::sqrt(n) + 0.12 + 0.11 / std::sqrt(n));
  double p = 0;
  for (int term = 200; x > 0.2 && term >= 1; --term) p = 2 * std::exp(-2 * term * term * x * x) - p;
  return x > 0.2 ? p : 1;
}

double anderson_darling_statistic(const std::vector<double>& sorted) {
  const auto n = static_cast<double>(sorted.size());
  double sum = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i)
    sum += static_cast<double>(2 * i + 1) *
           (std::log(sorted[i]) + std::log1p(-sorted[sorted.size() - 1 - i]));
  return -n - sum / n;
}

/// The approximation of Marsaglia and Marsaglia (2004), for 8 values or more.
double anderson_darling_p(double n, double z) {
  const auto polynomial = [](double x, auto... coefficients) {
    const std::array<double, sizeof...(coefficients)> rising{coefficients...};
    return boost::math::tools::evaluate_polynomial(rising.data(), x, rising.size());
  };
  const auto below = [&](double at) {
    const double limit =
        at < 2 ? std::exp(-1.2337141 / at) / std::sqrt(at) *
                     polynomial(at, 2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691)
               : std::exp(-std::exp(
                     polynomial(at, 1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146)));
    const double knee = 0.01265 + 0.1757 / n;
    if (limit > 0.8)
      return limit +
             polynomial(limit, -130.2137, 745.2337, -1705.091, 1950.646, -1116.360, 255.7844) / n;
    if (limit < knee) {
      const double t = limit / knee;
      return limit + std::sqrt(t) * (1 - t) * (49 * t - 102) *
                         polynomial(1 / n, 0.0, 0.00006, 0.00078, 0.0037);
    }
    return limit + polynomial((limit - knee) / (0.8 - knee), -0.00022633, 6.54034, -14.6538, 14.458,
                              -8.259, 1.91864) *
                       polynomial(1 / n, 0.0, 0.04213, 0.01365);
  };
  // Far out, that fit levels off. The true tail is that of a chi-squared variable.
  constexpr double kTail = 5;
  return z <= kTail ? 1 - below(z)
                    : (1 - below(kTail)) * std::erfc(std::sqrt(z)) / std::erfc(std::sqrt(kTail));
}

double simulated_anderson_darling_p(std::size_t n, double statistic) {
  constexpr int kSamples = 200'000;
  std::vector<double> values(n);
  int as_extreme = 1;
  for (Time sample = 1; sample < kSamples; ++sample) {
    for (Id i = 0; i < std::ssize(values); ++i)
      values[as_size(i)] = Draws(0, Purpose::rank, sample).uniform(i);
    std::ranges::sort(values);
    if (anderson_darling_statistic(values) >= statistic) ++as_extreme;
  }
  return static_cast<double>(as_extreme) / kSamples;
}

}  // namespace

TestResult kolmogorov_smirnov(std::vector<double> values) {
  std::ranges::sort(values);
  const auto n = static_cast<double>(values.size());
  double d = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    d = std::max(
        {d, values[i] - static_cast<double>(i) / n, static_cast<double>(i + 1) / n - values[i]});
  const bool exact = n <= 1000 && n * d * d < 12;
  return {d, std::clamp(exact ? 1 - exact_kolmogorov(static_cast<int>(n), d)
                              : asymptotic_kolmogorov_p(n, d),
                        0.0, 1.0)};
}

TestResult anderson_darling(std::vector<double> values) {
  std::ranges::sort(values);
  const double statistic = anderson_darling_statistic(values);
  if (std::isinf(statistic)) return {statistic, 0};
  if (values.size() < 8) return {statistic, simulated_anderson_darling_p(values.size(), statistic)};
  return {statistic,
          std::clamp(anderson_darling_p(static_cast<double>(values.size()), statistic), 0.0, 1.0)};
}

}  // namespace dronetwin
