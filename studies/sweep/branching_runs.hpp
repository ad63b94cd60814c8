#pragma once

#include <deque>

#include "twin/driver.hpp"
#include "twin/simulated_source.hpp"

namespace dronetwin {

/// Many runs at once, under any settings that stay as they are. They share the physical world, and
/// a twin for as long as their managers have decided alike.
class BranchingRuns {
 public:
  BranchingRuns(const std::shared_ptr<const Setup>& setup, std::span<const Rule> rules);
  void run_until(Time ticks);
  std::vector<Metrics> finish() const;

 private:
  /// The physical world in the next few ticks. A branch goes through them all while it is in the
  /// cache.
  std::vector<SimulatedSource> ahead_;
  std::deque<Driver> branches_;
  std::size_t runs_;
};

}  // namespace dronetwin
