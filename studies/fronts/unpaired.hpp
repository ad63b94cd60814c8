#pragma once

#include <unordered_map>

#include "studies/fronts/tabled_runs.hpp"

// Scores runs that do not all share their seeds. docs/fronts.md gives the method.
namespace dronetwin {

/// Sorts the seeds of one problem into independent parts. Two seeds are in one part if some setting
/// ran on both, so leads stay paired wherever the runs are.
class SeedParts {
 public:
  struct Place {
    std::size_t part = 0;
    std::size_t group = 0;  ///< The jackknife leaves out a group of a part at a time.
  };

  SeedParts(const RunsTable& table, std::span<const std::size_t> rivals);
  Place operator[](std::uint32_t seed) const { return places_.at(seed); }

 private:
  std::unordered_map<std::uint32_t, Place> places_;
};

ScenarioScore score_unpaired(const TabledScenario& scenario, const SeedParts& parts);

}  // namespace dronetwin
