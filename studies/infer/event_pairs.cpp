#include "studies/infer/event_pairs.hpp"

#include <algorithm>

namespace dronetwin {

std::span<const double> events_between(std::span<const double> simulated, double shift, double from,
                                       double to) {
  const auto first = std::ranges::lower_bound(simulated, from + shift);
  return {first, std::upper_bound(first, simulated.end(), to + shift)};
}

// From the cost of pairing nothing, less the most that pairs in order can gain.
double least_squares_in_order(const KindTimes& observed, std::span<const double> simulated,
                              double shift, std::vector<double>& gains) {
  const double miss = observed.miss * observed.miss;
  const double reach = observed.reach();
  const auto at = [&](std::size_t j) { return simulated[j] - shift; };
  const auto cost_alone = [&](double time) {
    return time > observed.from && time < observed.to ? miss : 0;
  };
  double cost = miss * static_cast<double>(observed.times.size());
  for (const double time : simulated) cost += cost_alone(time - shift);

  // gains[j]: the most with the first j simulated events. Beyond the end it stays the same.
  gains.assign(1, 0);
  std::size_t first = 0;
  for (const double time : observed.times) {
    while (first < simulated.size() && at(first) < time - reach) ++first;
    gains.resize(std::max(gains.size(), first + 1), gains.back());
    double without_either = gains[first];
    for (std::size_t j = first; j < simulated.size() && at(j) < time + reach; ++j) {
      if (gains.size() == j + 1) gains.push_back(without_either);
      const double paired =
          without_either + miss + cost_alone(at(j)) - (at(j) - time) * (at(j) - time);
      without_either = gains[j + 1];
      gains[j + 1] = std::max({paired, gains[j], without_either});
    }
  }
  // What is left of that difference at a perfect fit is rounding.
  return cost - gains.back() < 1e-14 * cost ? 0 : cost - gains.back();
}

}  // namespace dronetwin
