#include "studies/sweep/shared_runs.hpp"

#include <algorithm>
#include <utility>

#include "studies/sweep/branching_runs.hpp"
#include "studies/sweep/linked_runs.hpp"
#include "studies/sweep/shared_twins.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

constexpr Time kTicksPerPulse = 128;

/// Ticks `worlds` to the end in stretches, with a pulse after each.
template <class Worlds>
void run_with_pulses(Worlds& worlds, Time steps, std::size_t runs, const Pulse& pulse) {
  for (Time done = 0; done < steps; done += kTicksPerPulse) {
    const Time stretch = std::min(kTicksPerPulse, steps - done);
    worlds.run_until(done + stretch);
    pulse(static_cast<double>(runs * stretch) / static_cast<double>(steps));
  }
}

template <class Runs>
std::vector<Metrics> run_together(const auto& setup, Time steps, std::span<const Rule> rules,
                                  const Pulse& pulse) {
  if (rules.empty()) return {};
  Runs runs(setup, rules);
  run_with_pulses(runs, steps, rules.size(), pulse);
  return runs.finish();
}

std::vector<Metrics> run_one_by_one(Scenario scenario, std::span<const Rule> rules,
                                    const Pulse& pulse) {
  std::vector<Metrics> metrics;
  for (const Rule& rule : rules) {
    scenario.manager.rules = {rule};
    Lockstep worlds(scenario);
    run_with_pulses(worlds, scenario.steps, 1, pulse);
    metrics.push_back(worlds.metrics());
  }
  return metrics;
}

}  // namespace

// Only the threats and settings of the manager that are named here are known to be harmless. Any
// other, a new one too, must have its default. The model is the step's concern, and the link that
// of the protocol, which are both shared.
bool update_forgets_the_past(const Scenario& scenario) {
  const Threats& threats = scenario.threats;
  const ManagerSettings& manager = scenario.manager;
  Scenario harmless;
  harmless.scene = scenario.scene;
  harmless.threats = {.heading_bias = threats.heading_bias,
                      .position_error = threats.position_error,
                      .agent_noise = threats.agent_noise,
                      .hidden = threats.hidden,
                      .sensor_noise = threats.sensor_noise,
                      .loss = threats.loss,
                      .delay = threats.delay,
                      .walk_noise = threats.walk_noise};
  harmless.link = scenario.link;
  harmless.manager = {.rules = manager.rules,
                      .interval = manager.interval,
                      .window = manager.window,
                      .update = manager.update == UpdateStrategy::clear ? UpdateStrategy::clear
                                                                        : UpdateStrategy::all,
                      .site = manager.site,
                      .bits = manager.bits,
                      .heartbeat = manager.heartbeat};
  // A compact update leaves the twin its own last actions, which only such a measure could see.
  if (scenario.measure->kind != Measure::Kind::of_states) harmless.manager.coding = manager.coding;
  harmless.steps = scenario.steps;
  harmless.seed = scenario.seed;
  harmless.measure = scenario.measure;
  harmless.horizon = scenario.horizon;
  return scenario == harmless;
}

std::vector<Metrics> run_each_rule(const Scenario& scenario, std::span<const Rule> rules,
                                   const Pulse& pulse) {
  const auto must_be_alone = [](const Rule& rule) {
    return rule.checker->recall == Recall::outside;
  };
  if (!scenario.changes.empty() || std::ranges::any_of(rules, must_be_alone))
    return run_one_by_one(scenario, rules, pulse);
  const bool forgets = update_forgets_the_past(scenario);
  const auto setup = std::make_shared<const Setup>(scenario);
  const bool is_ideal = setup->channel.is_ideal();
  const auto can_share = [&](const Rule& rule) {
    return forgets && !rule.checker->chooses_records() &&
           (is_ideal ? !rule.target() && rule.checker->recall <= Recall::since_update
                     : LinkedRuns::can_do(rule));
  };
  std::vector<Rule> sharing;
  std::vector<Rule> branching;
  std::ranges::partition_copy(rules, std::back_inserter(sharing), std::back_inserter(branching),
                              can_share);
  const std::vector<Metrics> shared =
      is_ideal ? run_together<SharedTwins>(*setup, scenario.steps, sharing, pulse)
               : run_together<LinkedRuns>(*setup, scenario.steps, sharing, pulse);
  const std::vector<Metrics> branched =
      run_together<BranchingRuns>(setup, scenario.steps, branching, pulse);

  std::vector<Metrics> metrics;
  auto next_shared = shared.begin();
  auto next_branched = branched.begin();
  for (const Rule& rule : rules)
    metrics.push_back(can_share(rule) ? *next_shared++ : *next_branched++);
  return metrics;
}

}  // namespace dronetwin
