#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>

#include "io/files/json.hpp"
#include "io/files/output_file.hpp"
#include "io/files/table.hpp"
#include "io/text/notes.hpp"
#include "studies/fronts/verdict.hpp"
#include "studies/sweep/by_behaviour.hpp"
#include "studies/sweep/update_study.hpp"

namespace dronetwin {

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
  Findings findings{};                       ///< A sweep of thresholds fills in these.
  std::vector<BehaviourScore> behaviours{};  ///< It fills in these if it compares behaviours.
  /// The update study fills in these, for the scenarios that are shown.
  std::vector<TitledStrategies> strategies{};
  std::array<std::vector<Tick>, kStrategyCount> example{};  ///< one trial of the last of those

  std::filesystem::path folder{};  ///< where the next two went, if anywhere
  Json summary{};
  const OutputFile* summary_draft = nullptr;
  std::vector<Table> tables{};
  std::uint64_t done_before = 0;  ///< the runs that the folder had
};

}  // namespace dronetwin
