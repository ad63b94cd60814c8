#include "studies/sweep/old_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "studies/sweep/rows_file.hpp"

namespace dronetwin {
namespace {

/// The learning twin has changed, and so has a late update that keeps the pheromones.
bool was_corrected(const Scenarios& scenarios, std::uint64_t index) {
  Scenario scenario = scenarios[index];
  bool keeps = scenarios.experiment().update_study.has_value();  // it tries every strategy
  bool late = false;
  bool learns = false;
  const auto look = [&] {
    keeps = keeps || scenario.manager.update == UpdateStrategy::keep;
    late = late || scenario.threats.delay > 0;
    learns = learns || scenario.manager.twin == TwinKind::learning;
  };
  look();
  for (const Change& change : std::vector(scenario.changes)) {
    if (!change.is_update()) change.set(scenario, change.value);
    look();
  }
  return learns || (keeps && late);
}

}  // namespace

void upgrade_rows(const SweepJob& job, const std::filesystem::path& file, Notes& notes) {
  const std::vector<std::string> columns = job.columns();
  std::ifstream old(file, std::ios::binary);
  std::string line;
  if (job.newer_columns() == 0 || !read_whole_line(old, line) ||
      line + '\n' != csv_header(std::span(columns).first(columns.size() - job.newer_columns())))
    return;

  OutputFile upgraded(file);
  upgraded.write(csv_header(columns));
  std::optional<std::uint64_t> scenario;
  for (std::uint64_t row = 0; row < job.size() && read_whole_line(old, line); ++row) {
    const std::uint64_t of_row = job.scenario_of(row);
    const bool is_its_first = scenario != of_row;
    scenario = of_row;
    if (is_its_first && was_corrected(job.scenarios(), of_row)) {
      notes.push_back(
          fmt::format("release 1.0.0 wrote runs.csv, and its results for {} have since been "
                      "corrected, so the runs from there on are done again",
                      job.scenarios().title(*scenario)));
      break;
    }
    for (std::size_t i = 0; i < job.newer_columns(); ++i) line += ",0";
    const RowNumbers numbers = numbers_of_row(job, row, line);
    if (numbers.empty()) break;
    upgraded.write(csv_line(job.row(row, numbers)));
  }
  upgraded.commit();
}

}  // namespace dronetwin
