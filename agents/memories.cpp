#include "agents/memories.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin {

Memories::Memories(std::span<const Index> sizes)
    : values_(std::accumulate(sizes.begin(), sizes.end(), std::size_t{0})) {
  if (values_.empty()) return;
  starts_.resize(sizes.size() + 1);
  std::partial_sum(sizes.begin(), sizes.end(), starts_.begin() + 1);
}

std::size_t Memories::widest() const {
  Index most = 0;
  for (Index drone = 0; drone + 1 < starts_.size(); ++drone) most = std::max(most, size(drone));
  return most;
}

void Memories::assign(Index drone, std::span<const double> values) {
  const std::span<double> own = of(drone);
  const auto end = std::copy_n(values.begin(), std::min(values.size(), own.size()), own.begin());
  std::fill(end, own.end(), 0.0);
}

void Memories::take_shape_of(const Memories& other) {
  Memories reshaped = other;
  for (Index drone = 0; drone + 1 < other.starts_.size(); ++drone)
    reshaped.assign(drone, of(drone));
  *this = std::move(reshaped);
}

void Memories::clear() { std::ranges::fill(values_, 0.0); }

}  // namespace dronetwin
