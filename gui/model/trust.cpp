#include "gui/model/trust.hpp"

#include <fmt/format.h>

#include "studies/audit/study.hpp"
#include "studies/fidelity/study.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

TimedTraces replay_utilities(const Scenario& script, const Progress& progress) {
  TraceColumn utility{.name = "Utility", .mad = utility_mad(script.scene.most_objects())};
  TraceTimes times{.name = "time"};
  const auto keep = [&](const Lockstep& worlds, const Tick& tick) {
    progress(static_cast<double>(worlds.ticks()), static_cast<double>(script.steps));
    if (script.steps - worlds.ticks() >= TrustReport::kMostAligned) return;
    utility.physical.push_back(tick.utility_physical);
    utility.digital.push_back(tick.utility_digital);
    times.labels.push_back(std::to_string(tick.time));
    times.values.push_back(static_cast<double>(tick.time));
  };
  Lockstep(script).run_until(script.steps, {.done = keep});
  return {{{utility}}, times, times};
}

}  // namespace

TrustReport judge_run(const Scenario& script, const Scenario& settings, const Context& context) {
  const FidelityRequest traces{.pairs = {replay_utilities(script, context.stage("steps"))},
                               .detailed = true};
  const AuditRequest twin{.settings = {.seed = script.seed},
                          .scene = NamedScenario{"", settings},
                          .plan = DroneAudit::within(steps_left(settings.scene))};
  return {script.steps, traces.pairs.front(), run_study(traces, context).each.front(),
          run_study(twin, context).audit, twin.plan};
}

std::string alignment_scope(const TrustReport& report) {
  const Time aligned = std::min(report.steps, TrustReport::kMostAligned);
  return fmt::format("{} {} of this run, with its updates.",
                     aligned < report.steps ? "The last" : "The", counted(aligned, "tick"));
}

std::string audit_scope(const TrustReport& report) {
  return fmt::format("A separate experiment: {} times, {} fresh twins predict {} with no update.",
                     report.plan.decisions, report.plan.replications,
                     counted(report.plan.horizon, "tick"));
}

std::string how_both_hold(const TrustReport& report) {
  const bool faithful = report.fidelity.verdict() == "faithful";
  if (faithful == report.audit.errs.empty())
    return "The left judges this run, and the right the twin's model.";
  return faithful
             ? "Both can hold: updates keep this run close, although the model errs between them."
             : "Both can hold: the audit found no one-sided error, but this run strays between "
               "updates.";
}

}  // namespace dronetwin
