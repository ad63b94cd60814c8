#pragma once

#include "studies/audit/audit.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/fidelity/timed_traces.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// The alignment and the audit of a run.
struct TrustReport {
  static constexpr Time kMostAligned = 5000;

  Time steps = 0;
  TimedTraces utilities;  ///< of its last ticks
  Fidelity fidelity;
  Audit audit;
  DroneAudit plan{};
};

/// Aligns the run, and audits a twin with the present `settings`. It has three stages.
TrustReport judge_run(const Scenario& script, const Scenario& settings, const Context& context);

/// What each of the two studies looked at, and how their verdicts go together.
std::string alignment_scope(const TrustReport& report);
std::string audit_scope(const TrustReport& report);
std::string how_both_hold(const TrustReport& report);

}  // namespace dronetwin
