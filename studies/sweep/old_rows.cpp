#include "studies/sweep/old_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "studies/sweep/rows_file.hpp"

namespace dronetwin {
namespace {

/// CHANGELOG.md says what each release corrected.
bool was_corrected(const Scenarios& scenarios, std::uint64_t index, std::string_view release) {
  Scenario scenario = scenarios[index];
  bool keeps = scenarios.experiment().update_study.has_value();  // It tries every strategy.
  bool late = false;
  bool learns = false;
  bool per_drone = false;
  bool hides_k = false;
  const auto look = [&] {
    keeps = keeps || scenario.manager.update == UpdateStrategy::keep;
    late = late || scenario.threats.delay > 0;
    learns = learns || scenario.manager.twin->learns;
    per_drone = per_drone || scenario.manager.mode == ManagerMode::per_drone;
    hides_k = hides_k || scenario.threats.hidden.contains("k");
  };
  look();
  for (const Change& change : std::vector(scenario.changes)) {
    if (!change.is_update()) change.set(scenario, change.value);
    look();
  }
  return learns || (per_drone && hides_k) || (release == "1.0.0" && keeps && late);
}

/// Finds the place in `kOldReleases` of the one that wrote this header, unless it is today's.
std::optional<std::size_t> release_of(const SweepJob& job, const std::string& header) {
  const std::vector<std::string> columns = job.columns();
  for (std::size_t release = 0; release < kOldReleases.size(); ++release) {
    const std::size_t newer = job.numbers_per_row() - job.old_numbers_per_row()[release];
    if (newer > 0 && header + '\n' == csv_header(std::span(columns).first(columns.size() - newer)))
      return release;
  }
  return std::nullopt;
}

/// An update study of 1.1.0 has today's columns, so only its labels can show that it is old.
bool has_old_labels(const SweepJob& job, const std::filesystem::path& file) {
  if (job.old_numbers_per_row().back() != job.numbers_per_row()) return false;
  std::ifstream rows(file, std::ios::binary);
  std::string line;
  if (!read_whole_line(rows, line) || line + '\n' != csv_header(job.columns())) return false;
  for (std::uint64_t row = 0; read_whole_line(rows, line); ++row) {
    const RowNumbers numbers = numbers_of_row(job, row, line, job.numbers_per_row());
    if (numbers.empty()) break;
    if (line + '\n' != csv_line(job.row(row, numbers))) return true;
  }
  return false;
}

}  // namespace

void upgrade_rows(const SweepJob& job, const std::filesystem::path& file, const Context& context,
                  Notes& notes) {
  std::ifstream old(file, std::ios::binary);
  std::string line;
  if (!read_whole_line(old, line)) return;
  const std::optional<std::size_t> release = release_of(job, line);
  if (!release && !has_old_labels(job, file)) return;
  const std::size_t count = release ? job.old_numbers_per_row()[*release] : job.numbers_per_row();

  const Progress progress = context.stage("old rows");
  const RowUpgrade upgrade = job.row_upgrade();
  OutputFile upgraded(file);
  upgraded.write(csv_header(job.columns()));
  std::optional<std::uint64_t> scenario;
  for (std::uint64_t row = 0; row < job.size() && read_whole_line(old, line); ++row) {
    progress(static_cast<double>(row), static_cast<double>(job.size()));
    const std::uint64_t of_row = job.scenario_of(row);
    const bool is_its_first = std::exchange(scenario, of_row) != of_row;
    if (release && is_its_first && was_corrected(job.scenarios(), of_row, kOldReleases[*release])) {
      notes.push_back(
          fmt::format("release {} wrote runs.csv, and its results for {} have since been "
                      "corrected, so the runs from there on are done again",
                      kOldReleases[*release], job.scenarios().title(of_row)));
      break;
    }
    const RowNumbers numbers = numbers_of_row(job, row, line, count);
    if (numbers.empty()) break;
    upgraded.write(csv_line(job.row(row, upgrade(row, numbers))));
  }
  upgraded.commit();
}

}  // namespace dronetwin
