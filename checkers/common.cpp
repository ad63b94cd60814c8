#include "checkers/common.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {

std::vector<double> spaced(double low, double high, std::size_t count, bool in_log) {
  std::vector<double> values{low};
  // In long double, so that 1:100:3:log has exactly 10 in the middle.
  const auto first = static_cast<long double>(low);
  for (std::size_t i = 1; i < count; ++i) {
    const long double share = static_cast<long double>(i) / static_cast<long double>(count - 1);
    values.push_back(static_cast<double>(in_log ? first * std::pow(high / first, share)
                                                : first + (high - first) * share));
  }
  if (count > 1) values.back() = high;
  return values;
}

std::vector<double> euclidean_thresholds(const World& /*world*/) {
  return spaced(0.1, 100, 50, true);
}

std::vector<double> share_thresholds(Index count) {
  std::vector<double> values(std::max<Index>(count, 1));
  for (Index i = 0; i < values.size(); ++i) {
    values[i] = (i + 0.5) / static_cast<double>(values.size());
  }
  return values;
}

std::vector<double> drone_share_thresholds(const World& world) {
  return share_thresholds(world.drone_count());
}

std::uint64_t count_sightings(const World& world, const State& state) {
  std::uint64_t sightings = 0;
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    sightings += count_bits(state.sightings.objects_of.row(drone));
  return sightings;
}

}  // namespace dronetwin
