#include "studies/sweep/plan.hpp"

#include <algorithm>

#include "checkers/common.hpp"
#include "io/scene/describe.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

/// More runs share more work, but each may need a twin of its own, and none is on disk before all
/// are done.
std::uint64_t longest_batch(const Scenario& scenario) {
  constexpr std::uint64_t kMostEntitySteps = 200'000'000;
  const std::size_t drones = scenario.scene.drones.size();
  const std::size_t objects = scenario.scene.most_objects();
  const std::uint64_t by_time =
      std::clamp<std::uint64_t>(kMostEntitySteps / (scenario.steps * (drones + objects)), 8,
                                update_forgets_the_past(scenario) ? 1024 : 160);
  // Runs that share their twins share the states on their way too, but each has its own packets.
  constexpr double kBytesOfAPacket = 100;
  const double shared = update_forgets_the_past(scenario) ? states_under_way(scenario) : 0;
  const double bytes =
      (states_of_a_twin(scenario) - shared) * static_cast<double>(state_bytes(scenario)) +
      shared * kBytesOfAPacket;
  return std::clamp<std::uint64_t>(static_cast<std::uint64_t>(kMostBatchBytes / bytes), 1, by_time);
}

/// On an ideal link it brings an update in every tick. On any other it waits for its answers, as
/// the checkers must, so that a target near its error is within their reach.
const Checker kAlwaysAsks{.name = "always",
                          .help = "",
                          .distance = [](const Comparison&) { return 1.0; },
                          .recall = Recall::nothing,
                          .bytes = no_bytes,
                          .threshold = 0,
                          .thresholds = {}};

std::array<Rule, 2> reference_rules() { return {Rule{find_checker("none")}, Rule{&kAlwaysAsks}}; }

ReferenceRuns references_from(std::span<const Metrics> runs) {
  return {runs[0].deviation, runs[0].error.value(),      runs[1].error.value(),
          runs[1].deviation, runs[1].forecast_deviation, runs[0].calls};
}

ReferenceRuns reference_runs(const Scenario& scenario, const Pulse& pulse) {
  return references_from(run_each_rule(running_free(scenario), reference_rules(), pulse));
}

}  // namespace

std::string CheckerAxis::name() const {
  return tuned_to ? tuned_name(checker->name, *tuned_to) : checker->name;
}

Plan::Plan(ScenarioSet scenarios, const std::vector<CheckerAxis>& checkers, SeedAxis seeds)
    : scenarios_(std::move(scenarios)), seeds_(std::move(seeds)) {
  for (std::uint64_t first = 0; first < scenarios_.size(); first += scenarios_.per_scene) {
    const World world = digital_world(scenarios_.make(first));
    for (CheckerAxis& axis : checkers_.emplace_back(checkers)) {
      if (!axis.thresholds.empty()) continue;
      axis.thresholds = axis.checker->thresholds(world);
      axis.has_all_thresholds = axis.checker->lists_all_thresholds;
    }
    first_of_scene_.push_back(size() + scenarios_.per_scene * seeds_.count * runs_per_seed(first));
  }
}

std::uint64_t Plan::runs_per_seed(std::uint64_t scenario) const {
  std::uint64_t runs = 0;
  for (const CheckerAxis& axis : checkers(scenario)) runs += axis.thresholds.size();
  return runs;
}

std::size_t Plan::scene_of(std::uint64_t run) const {
  return std::ranges::upper_bound(first_of_scene_, run) - first_of_scene_.begin() - 1;
}

PlannedRun Plan::operator[](std::uint64_t run) const {
  const std::size_t scene = scene_of(run);
  const std::uint64_t rules = runs_per_seed(scene * scenarios_.per_scene);
  const std::uint64_t round = (run - first_of_scene_[scene]) / rules;
  std::uint64_t rule = (run - first_of_scene_[scene]) % rules;
  auto axis = checkers_[scene].begin();
  for (; rule >= axis->thresholds.size(); ++axis) rule -= axis->thresholds.size();
  return {scene * scenarios_.per_scene + round / seeds_.count, seeds_[round % seeds_.count], &*axis,
          axis->thresholds[as_size(rule)]};
}

std::uint64_t Plan::batch_length(std::uint64_t first, std::size_t workers) const {
  const std::uint64_t scenario = (*this)[first].scenario;
  const std::uint64_t rules = runs_per_seed(scenario);
  const std::uint64_t left_of_seed = rules - (first - first_of_scene_[scene_of(first)]) % rules;
  return std::min(
      {left_of_seed, (size() + workers - 1) / workers, longest_batch(scenarios_.make(scenario))});
}

std::vector<SweptRun> Plan::run(Batch batch, const Pulse& pulse) const {
  const PlannedRun first = (*this)[batch.first];
  Scenario scenario = scenarios_.make(first.scenario);
  scenario.seed = first.seed;
  std::vector<Rule> rules;
  for (std::uint64_t run = batch.first; run < batch.end(); ++run)
    rules.push_back((*this)[run].rule());
  // The reference runs join the others where they have the same twin and manager.
  const Scenario free = running_free(scenario);
  scenario.manager.rules = free.manager.rules;
  const bool joins = scenario.manager == free.manager && scenario.changes.empty();
  if (joins) std::ranges::copy(reference_rules(), std::back_inserter(rules));
  const double share = static_cast<double>(batch.count) / static_cast<double>(batch.count + 2);
  const Pulse own_pulse = [&](double runs) { pulse(runs * share); };
  const std::vector<Metrics> metrics = run_each_rule(scenario, rules, own_pulse);
  const ReferenceRuns references =
      joins ? references_from(std::span(metrics).last(2)) : reference_runs(scenario, own_pulse);

  std::vector<SweptRun> results;
  for (std::size_t i = 0; i < batch.count; ++i) results.push_back({metrics[i], references});
  return results;
}

}  // namespace dronetwin
