#include "gui/model/trust.hpp"

#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

TimedTraces replay_utilities(const Scenario& script, const Progress& progress) {
  TraceColumn utility{.name = "Utility", .mad = utility_mad(script.scene.objects.size())};
  TraceTimes times{.name = "time"};
  for (Lockstep worlds(script); worlds.ticks() < script.steps;) {
    const Tick tick = worlds.tick();
    progress(static_cast<double>(worlds.ticks()), static_cast<double>(script.steps));
    if (script.steps - worlds.ticks() >= TrustReport::kMostAligned) continue;
    utility.physical.push_back(tick.utility_physical);
    utility.digital.push_back(tick.utility_digital);
    times.labels.push_back(std::to_string(tick.time));
    times.values.push_back(static_cast<double>(tick.time));
  }
  return {{{utility}}, times, times};
}

}  // namespace

std::function<TrustReport(const Progress&)> judge_run(const Scenario& script,
                                                      const Scenario& settings) {
  return [script, settings](const Progress& progress) {
    constexpr double kReplayShare = 0.1;
    TimedTraces utilities = replay_utilities(
        script, [&](double done, double total) { progress(kReplayShare * done / total, 1); });
    Fidelity fidelity =
        measure_fidelity(utilities.traces, [&](double /*more*/) { progress(kReplayShare, 1); });
    const std::vector<Decision> decisions =
        drone_decisions(settings, {}, [&](double done, double total) {
          progress(kReplayShare + (1 - kReplayShare) * done / total, 1);
        });
    return TrustReport{script, std::move(utilities), std::move(fidelity),
                       audit_decisions(decisions, {.seed = script.seed})};
  };
}

}  // namespace dronetwin
