#pragma once

#include <map>

#include "io/csv/options.hpp"
#include "io/text/decode.hpp"
#include "io/text/notes.hpp"
#include "studies/fronts/score.hpp"

namespace dronetwin {

/// The runs of one scenario of a table. Every checker has each of its thresholds on every seed.
struct TabledScenario {
  struct Checker {
    std::string name;
    bool is_tuned = false;
    bool has_bytes = true;
    bool has_all_thresholds = false;
    std::map<double, std::map<std::uint64_t, RunFigures>> runs{};  ///< By threshold, then by seed.
  };

  std::vector<std::string> labels;  ///< These are its cells in the columns that name a scenario.
  std::string problem;
  std::string design;
  std::vector<Checker> checkers{};
  std::map<std::uint64_t, Baselines> baselines{};  ///< Each seed has its own.
  Judging judging{};
};

struct RunsTable {
  std::vector<std::string> label_names{};
  std::vector<TabledScenario> scenarios{};
  std::size_t runs = 0;
};

/// Reads runs of any simulator. docs/fronts.md describes the table.
RunsTable read_runs(Source source, const TableSettings& settings, std::optional<double> target,
                    Notes& notes);

}  // namespace dronetwin
