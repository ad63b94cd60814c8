#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sim/state.hpp"

namespace dronetwin {

/// Learns how far drones really see, from who is reported to have sensed what.
class RangeFit {
 public:
  /// Takes the sightings of these drones, or of all. `world` has the range that the twin was told.
  void learn(const World& world, const State& report, std::span<const Index> drones);
  /// Nothing while the told range explains the sightings about as well as any.
  std::optional<double> range() const { return range_; }

 private:
  struct Look {
    float distance = 0;
    bool seen = false;
  };

  /// Gives how many of its looks the present belief gets wrong.
  std::size_t add_looks(const World& world, const State& report, Index drone);
  void refit(double told);

  std::vector<Look> looks_;  ///< the latest, as a ring
  std::size_t looks_taken_ = 0;
  std::size_t misses_ = 0;  ///< since the last fit
  std::optional<double> range_;
};

}  // namespace dronetwin
