#pragma once

#include "core.hpp"
#include "studies/report.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// What a study came to. `dronetwin.Result` wraps it.
struct Outcome {
  Report report;
  std::optional<Identity> identity{};  ///< none where the command has no folder
  std::filesystem::path folder{};      ///< of `out`, which then has the long tables
  /// Does a run again, now with its tables and charts, which cost many times the run itself.
  std::function<Report(const Context&)> in_detail{};
};

void bind_outcome(py::module_& module);

}  // namespace dronetwin
