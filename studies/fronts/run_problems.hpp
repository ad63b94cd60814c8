#pragma once

#include "io/csv/table.hpp"
#include "studies/fronts/tabled_runs.hpp"

// Settles how the scenarios of one problem are compared: on which seeds, and at which target.
namespace dronetwin {

/// The runs that compete in one verdict.
struct TabledProblem {
  const CsvTable& table;
  const RunsTable& all;
  std::vector<TabledScenario*> rivals;

  /// Names the problem within a sentence, if the table has several.
  std::string place() const;
  void for_each_setting(const auto& visit) const {
    for (TabledScenario* rival : rivals) {
      for (TabledScenario::Checker& checker : rival->checkers) {
        for (TabledScenario::Setting& setting : checker.settings) visit(checker, setting);
      }
    }
  }
};

/// Keeps the seeds on which every setting ran, or else marks the runs as unpaired. It keeps them
/// however few they are if it `insists`.
void pair_by_seed(const TabledProblem& problem, bool insists);

/// Says once for the whole table where that left runs unpaired.
void note_unpaired(const CsvTable& file, const RunsTable& table);

/// Gives each scenario its baselines, unless the table had them, and its scale of updates.
void find_baselines(const TabledProblem& problem);

}  // namespace dronetwin
