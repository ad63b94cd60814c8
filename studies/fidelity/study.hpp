#pragma once

#include "io/files/table.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/fidelity/timed_traces.hpp"
#include "studies/study.hpp"

namespace dronetwin {

inline constexpr FolderKind kFidelityFolder{
    "fidelity",
    "alignment.csv alignment.svg alignment-*.csv alignment-*.svg fidelity.csv fidelity.svg "
    "report.html"};

struct FidelityRequest {
  std::vector<TimedTraces> pairs{};  ///< one for each digital trace
  /// For each column: one, or a range as long as any other. Without these, the traces' own.
  std::vector<std::vector<double>> mads{};
  std::size_t ranged_column = 0;
  Origin origin{};
  bool detailed = false;  ///< with the alignments as tables and charts; always with a folder

  std::size_t range_length() const { return mads.empty() ? 1 : mads[ranged_column].size(); }
  /// A pair with the MADs of that place in the range.
  TimedTraces pair_at(std::size_t pair, std::size_t place) const;
};

struct FidelityResult {
  /// By digital trace, and then by place in the range. Only the first of a trace keeps its rows.
  std::vector<Fidelity> each{};
  bool detailed = false;
  std::vector<Table> tables{};  ///< unless they went into a folder
};

/// Of the files of a digital trace's alignment, without their endings.
std::string alignment_name(std::size_t pair);

FidelityRequest fidelity_request(const Arguments& arguments);
Identity identity_of(const FidelityRequest& request);
FidelityResult run_study(const FidelityRequest& request, const Context& context);
Report report_of(const FidelityRequest& request, const FidelityResult& result);

}  // namespace dronetwin
