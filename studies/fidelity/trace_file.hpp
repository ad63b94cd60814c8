#pragma once

#include "studies/fidelity/clocks.hpp"
#include "studies/fidelity/traces.hpp"

namespace dronetwin {

/// One file's trace, on its way to being compared.
struct Trace {
  struct Snapshot {
    std::size_t row = 0;  ///< in the file; of an interpolated one, the row before it
    std::string label{};
    Instant time = 0;                  ///< A row that lacks one has that of the row before.
    std::vector<double> values{};      ///< a column each, and NaN where it is missing
    std::vector<std::string> texts{};  ///< likewise if any is exact, and then empty for the others
    bool missing = false;
    bool lacks_time = false;
    std::optional<Instant> lapse{};  ///< From then until the next row, the values are missing.
  };

  std::string file;
  std::vector<Snapshot> rows{};
  std::vector<std::string> units{};
  std::vector<bool> exact{};
  std::vector<double> mads{};
  std::string time_name{};  ///< empty without times that can be read
  std::string why_untimed{};
  bool on_calendar = false;
  bool lacks_year = false;
  std::optional<double> time_unit{};     ///< in seconds
  std::optional<double> written_unit{};  ///< `--time-unit` reads the times alike if it gives this.
  bool rescaled = false;                 ///< its times are not the numbers that the file shows
  Instant shift = 0;                     ///< This was added to put it on the other trace's clock.
  bool holds = false;                    ///< It has a row only where a value changes.
  std::vector<Answer> series{};          ///< Each picks one of several series in the file.

  bool timed() const { return !time_name.empty(); }
  Instant start() const { return std::ranges::min_element(rows, {}, &Snapshot::time)->time; }
  Instant end() const { return std::ranges::max_element(rows, {}, &Snapshot::time)->time; }
  /// True if each value of one row is within its MAD of the other row's.
  bool agree(const Snapshot& one, const Snapshot& other) const;
};

/// Reads the physical and the digital trace. An exact column has a number for each of its values,
/// the same in both. With `skip_missing`, a word such as `unknown` is never one of those values.
std::array<Trace, 2> read_traces(const std::array<TraceTable, 2>& files,
                                 std::span<const TraceColumn> columns,
                                 const std::array<std::optional<TraceClock>, 2>& clocks,
                                 bool skip_missing);

}  // namespace dronetwin
