#pragma once

#include "studies/fronts/run_columns.hpp"
#include "studies/fronts/tabled_runs.hpp"

namespace dronetwin {

struct RunsSettings {
  TableSettings table{};
  RunColumnNames columns{};
  std::optional<double> target{};
};

/// Reads runs of any simulator. docs/fronts.md describes the table.
RunsTable read_runs(Source source, const RunsSettings& settings, Notes& notes);

}  // namespace dronetwin
