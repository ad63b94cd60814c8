#pragma once

#include <map>

#include "io/csv/times.hpp"
#include "studies/fidelity/traces.hpp"

namespace dronetwin {

/// One file's trace, on its way to being compared.
struct Trace {
  struct Snapshot {
    std::size_t row = 0;  ///< in the file; of an interpolated one, the row before it
    std::string label{};
    Instant time = 0;
    std::vector<double> values{};      ///< a column each
    std::vector<std::string> texts{};  ///< likewise if any is exact, and then empty for the others
    bool missing = false;
  };

  std::string file;
  std::vector<Snapshot> rows{};
  std::vector<std::string> units{};
  std::vector<bool> exact{};
  std::string time_name{};  ///< empty without times that can be read
  std::string why_untimed{};
  bool on_calendar = false;
  bool lacks_year = false;
  std::optional<double> time_unit{};  ///< in seconds
  bool rescaled = false;              ///< its times are not the numbers that the file shows

  bool timed() const { return !time_name.empty(); }
};

/// Numbers the values of each exact column, the same in every trace.
using ExactCodes = std::vector<std::map<std::string, double>>;

/// `places` has the table's column for each of `columns`. Times that cannot be read leave it
/// untimed.
Trace read_trace(const CsvTable& table, std::span<const TraceColumn> columns,
                 std::span<const std::size_t> places, std::optional<std::size_t> time,
                 ExactCodes& codes);

}  // namespace dronetwin
