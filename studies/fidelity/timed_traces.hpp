#pragma once

#include <array>

#include "studies/fidelity/traces.hpp"

namespace dronetwin {

/// When each row of a trace was recorded.
struct TraceTimes {
  std::string name = "row";
  std::vector<std::string> labels{};  ///< as the file has them
  std::vector<double> values{};     ///< rising: the times if they can be, and else the rows from 1
  std::vector<std::size_t> rows{};  ///< in the file, from 0; none if they are all there in order
  /// For Unix times in fractions of a second, which are hard to read: how many make a second.
  std::optional<double> per_second{};

  std::size_t row_in_file(std::size_t row) const { return rows.empty() ? row : rows[row]; }
};

/// How much of the physical trace the twin could be judged on.
struct TraceCoverage {
  /// Rows of one trace that lie before or after the period that both cover.
  struct Rest {
    bool is_physical = false;
    std::size_t rows = 0;
    std::string from{};
    std::string to{};
  };

  double percent = 100;  ///< The twin has values for so much of the physical trace.
  std::vector<Rest> outside{};
  bool breaks_off = false;  ///< The twin writes rows without values for a long stretch.
};

/// Two traces, ready to be aligned and reported on.
struct TimedTraces {
  TracePair traces;
  TraceTimes physical{};
  TraceTimes digital{};
  std::string name{};                      ///< of the digital trace
  bool by_time = false;                    ///< one of them was brought to the times of the other
  std::array<std::size_t, 2> rows_read{};  ///< of the physical and the digital file
  std::string label{};  ///< This is the name, or the path if another digital trace has that name.
  TraceCoverage coverage{};
};

}  // namespace dronetwin
