#pragma once

#include "io/csv/chooser.hpp"

namespace dronetwin {

/// What the user says of the columns of a table of runs.
struct RunColumnNames {
  using Name = ColumnChooser::Name;

  Name checker{};
  std::vector<std::string> thresholds{};
  Name seed{};
  Name updates{};
  Name error{};
  Name bytes{};
  Name step{};
  std::vector<std::string> by{};
  std::vector<std::string> ignored{};
};

/// What each column of a table of runs is for.
struct RunColumns {
  using Column = std::optional<std::size_t>;

  std::size_t checker = 0;
  std::vector<std::size_t> thresholds{};  ///< Each checker may have a column of its own.
  std::size_t updates = 0;
  std::size_t error = 0;
  Column seed{};
  Column bytes{};
  Column step{};
  bool is_seed_named = false;
  bool is_step_named = false;
  std::vector<std::size_t> by{};
  /// These have no role, so they may set cases apart or say whether a run finished.
  std::vector<std::size_t> others{};

  // These have the names that a sweep gives them.
  Column scene{};
  Column condition{};
  Column twin{};
  Column measure{};
  Column bytes_known{};
  Column all_thresholds{};
  Column free{};
  Column least{};
  Column persistence{};
  std::string error_name = "error";
};

RunColumns choose_run_columns(const CsvTable& table, const RunColumnNames& names);

/// True if most of the first values of a column are numbers. One mistyped cell must not hand its
/// role to another column.
bool is_mostly_numbers(const CsvTable& table, std::size_t column);

/// Gives a column's name in quotes, for a message.
std::string column_in_quotes(const CsvTable& table, std::size_t column);

}  // namespace dronetwin
