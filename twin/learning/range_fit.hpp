#pragma once

#include <optional>
#include <span>

#include "learning/latest.hpp"
#include "sim/state.hpp"

namespace dronetwin {

/// Learns how far drones really see, from who is reported to have sensed what.
class RangeFit {
 public:
  /// Learns from the sightings of these drones. `world` has the range that the twin was told.
  void learn(const World& world, const State& update, std::span<const Index> drones);
  /// Gives the learned range, or nothing while the told one explains the sightings about as well.
  std::optional<double> range() const { return range_; }

 private:
  struct Look {
    float distance = 0;
    bool seen = false;
  };

  /// Returns how many of the drone's looks the present belief gets wrong.
  std::size_t add_looks(const World& world, const State& update, Index drone);
  void refit(double told);

  Latest<Look, 1024> looks_;
  std::size_t misses_ = 0;  ///< This many looks were wrong since the last fit.
  std::optional<double> range_;
};

}  // namespace dronetwin
