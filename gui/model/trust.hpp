#pragma once

#include "studies/audit/audit.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/fidelity/timed_traces.hpp"

namespace dronetwin {

/// The alignment and the audit of a run.
struct TrustReport {
  static constexpr Time kMostAligned = 5000;

  Scenario script;
  TimedTraces utilities;  ///< of its last ticks
  Fidelity fidelity;
  Audit audit;
};

/// A job for the background: aligns the run, and audits a twin with the present `settings`.
std::function<TrustReport(const Progress&)> judge_run(const Scenario& script,
                                                      const Scenario& settings);

}  // namespace dronetwin
