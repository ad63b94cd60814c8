#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>

#include "io/files/json.hpp"
#include "io/files/table.hpp"
#include "io/text/notes.hpp"
#include "studies/sweep/score.hpp"
#include "studies/sweep/update_study.hpp"

namespace dronetwin {

/// Reports and tables show this many scenarios. The other files have them all.
inline constexpr std::uint64_t kMostScenariosShown = 48;

struct TitledScore {
  std::string title;
  ScenarioScore score;
  std::string
      problem{};         ///< the part of the title that is given: the scene, the threats, the model
  std::string design{};  ///< and the part that can be chosen: the twin and its manager
};

/// Trials of one seed share a physical run, so the intervals are over the seeds' means.
struct StrategyScore {
  Estimate trials;
  Estimate seeds;
  Estimate above_all;
};
using StrategyScores = std::array<StrategyScore, kStrategyCount>;

struct TitledStrategies {
  std::string title;
  StrategyScores scores;
};

struct SweepResult {
  Notes notes{};
  /// Of the scenarios that are shown: the first for thresholds, the second for the update study.
  std::vector<TitledScore> scores{};
  std::vector<TitledStrategies> strategies{};
  std::array<std::vector<Tick>, kStrategyCount> example{};  ///< one trial of the last of those

  /// The cheapest settings alone, of every twin and manager for as many problems as are shown.
  std::vector<TitledScore> rivals{};

  std::filesystem::path folder{};  ///< where the next two went, if anywhere
  Json summary{};
  std::vector<Table> tables{};
  std::uint64_t done_before = 0;  ///< the runs that the folder had
};

}  // namespace dronetwin
