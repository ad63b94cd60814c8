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
  DroneAudit plan{};
};

/// A job for the background: aligns the run, and audits a twin with the present `settings`.
std::function<TrustReport(const Progress&)> judge_run(const Scenario& script,
                                                      const Scenario& settings);

/// What each of the two studies looked at, and how their verdicts go together.
std::string alignment_scope(const TrustReport& report);
std::string audit_scope(const TrustReport& report);
std::string how_both_hold(const TrustReport& report);

}  // namespace dronetwin
