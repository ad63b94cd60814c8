#pragma once

#include "io/files/table.hpp"
#include "studies/fronts/score.hpp"

// The runs of a table, once they have been sorted into scenarios, checkers and thresholds.
namespace dronetwin {

struct SeededRun {
  std::uint32_t seed = 0;  ///< This is a place among the seeds of the table.
  RunFigures figures{};
};

/// These are in the order of their seeds, and no seed comes twice.
using SeededRuns = std::vector<SeededRun>;

/// If its judging says that the runs are paired, all its lists of runs have the same seeds.
struct TabledScenario {
  struct Setting {
    double threshold = 0;
    SeededRuns runs{};
  };
  struct Checker {
    std::string name;
    bool is_tuned = false;
    bool has_bytes = true;
    bool has_all_thresholds = false;
    bool has_threshold = true;
    std::vector<Setting> settings{};  ///< The lowest threshold comes first.
  };

  std::vector<std::string> labels;  ///< These are its cells in the columns that name a scenario.
  std::string problem{};
  std::string design{};
  std::vector<Checker> checkers{};
  // The errors of these runs are the baselines. Without runs, a baseline is 0.
  SeededRuns free{};
  SeededRuns least{};
  SeededRuns persistence{};
  Judging judging{};
};

struct RunsTable {
  std::vector<std::string> label_names{};
  /// So many labels are a scene, a condition or a twin. The others are the values of settings.
  std::size_t fixed_labels = 0;
  std::vector<Cell> seeds{};
  std::vector<TabledScenario> scenarios{};
  /// Each of these lists the places of the scenarios that compete in one verdict.
  std::vector<std::vector<std::size_t>> problems{};
  std::size_t runs = 0;
};

}  // namespace dronetwin
