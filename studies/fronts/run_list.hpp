#pragma once

#include <algorithm>
#include <tuple>

#include "io/files/table.hpp"
#include "studies/fronts/run_columns.hpp"
#include "studies/fronts/score.hpp"

// The rows of a table of runs as a flat list, which is then narrowed to one entry for each run.
namespace dronetwin {

/// The different values of a column, in the order in which they appear.
struct CellLabels {
  std::vector<std::string> names{};
  std::vector<std::uint32_t> of_row{};
};

/// Gives nothing if there are more than `most`.
std::optional<CellLabels> labels_in(const CsvTable& table, std::size_t column,
                                    std::size_t most = SIZE_MAX);
/// NetLogo and GAMA write a text with quotes of its own.
std::string_view unquoted(std::string_view cell);
bool is_never_updated(std::string_view checker);

/// All but the threshold, the step and the figures are places in lists.
struct ListedRun {
  std::uint32_t row = 0;
  std::uint32_t scenario = 0;
  std::uint32_t checker = 0;
  std::uint32_t seed = 0;
  double threshold = 0;
  double step = 0;
  RunFigures figures{};

  auto checker_key() const { return std::tuple(scenario, checker); }
  auto setting_key() const { return std::tuple(scenario, checker, threshold); }
  auto run_key() const { return std::tuple(scenario, checker, threshold, seed); }
  auto step_key() const { return std::tuple(scenario, checker, threshold, seed, step); }
};

using ListedRuns = std::span<const ListedRun>;

/// Calls `visit` with each stretch of runs that have the same key.
void for_each_stretch(ListedRuns runs, const auto& key, const auto& visit) {
  for (auto first = runs.begin(); first != runs.end();) {
    const auto last = std::find_if(first, runs.end(), [&](const ListedRun& run) {
      return std::invoke(key, run) != std::invoke(key, *first);
    });
    visit(ListedRuns(first, last));
    first = last;
  }
}

struct RunList {
  const CsvTable& table;
  RunColumns columns;
  std::vector<ListedRun> runs{};
  std::vector<std::string> checkers{};
  std::vector<bool> lacks_threshold{};  ///< It has an entry for each checker.
  std::vector<Cell> seeds{};            ///< A run without a seed has an empty one of its own.
  std::vector<std::size_t> label_columns{};
  /// Each scenario has a label for each of those columns.
  std::vector<std::vector<std::string>> scenarios{{}};
  /// These have an entry for each row, if the table has their column.
  std::vector<std::optional<double>> bytes{}, free{}, least{}, persistence{};

  /// Orders the runs by `step_key`, and then by row.
  void sort();
  /// Says in a note how many runs of each checker are left out.
  void note_left_out(std::span<const std::uint32_t> rows, std::string_view reason) const;
  /// Names a run's checker and threshold, for a message.
  std::string setting_text(const ListedRun& run) const;
};

/// The runs, the fronts and the summary are all held in memory. A checker has a result in each
/// scenario.
void refuse_too_many_runs(const CsvTable& table, std::size_t runs, std::size_t results);

/// Lists the rows that hold a finished run with all its values, as one scenario. With
/// `skips_holes`, a run also needs its seed and its bytes.
RunList list_runs(const CsvTable& table, const RunColumns& columns, bool skips_holes);

}  // namespace dronetwin
