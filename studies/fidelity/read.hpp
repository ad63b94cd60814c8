#pragma once

#include "io/text/csv.hpp"
#include "studies/fidelity/traces.hpp"

namespace dronetwin {

/// When each row of a trace was recorded.
struct TraceTimes {
  std::string name = "row";
  std::vector<std::string> labels{};
  std::vector<double>
      values{};  ///< the labels if they are rising numbers, and else the rows from 1
};

/// Two traces, ready to be aligned and reported on.
struct TimedTraces {
  TracePair traces;
  TraceTimes physical{};
  TraceTimes digital{};
  std::string name{};  ///< of the digital trace
};

/// From the column `time`, or else from one whose name starts with "time".
TraceTimes read_times(const CsvTable& table, const std::optional<std::string>& time);

/// Fills in the values of the columns that `traces` names.
void read_columns(const CsvTable& physical, const CsvTable& digital, TracePair& traces);

}  // namespace dronetwin
