#pragma once

#include "io/csv/chooser.hpp"

namespace dronetwin {

/// The columns that a table of runs needs, as far as they are known.
struct NeededRunColumns {
  std::optional<std::size_t> checker{};
  std::vector<std::size_t> thresholds{};
  std::optional<std::size_t> updates{};
  std::optional<std::size_t> error{};
};

/// Asks for the others, with a command that names them all by their values. It returns only if
/// nothing but the thresholds is lacking, and no column could hold them.
void ask_for_run_columns(const CsvTable& table, const ColumnChooser& chooser,
                         const NeededRunColumns& known, bool has_seed);

}  // namespace dronetwin
