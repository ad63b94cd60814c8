#include "studies/sweep/branching_runs.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sim/step.hpp"

namespace dronetwin {

BranchingRuns::BranchingRuns(const Setup& setup, std::span<const Rule> rules)
    : setup_(setup), due_(rules.size()) {
  constexpr std::size_t kMostBytesAhead = 200'000;
  const Scene& scene = setup.scenario.scene;
  ahead_.resize(std::clamp<std::size_t>(
      kMostBytesAhead / state_bytes(scene.drones.size(), scene.most_objects()), 1, 32));
  ahead_.back() = initial_state(setup.physical, scene, setup.scenario.threats.heading_bias);
  ManagerSettings settings = setup.scenario.manager;
  for (const Rule& rule : rules) {
    settings.rules = {rule};
    managers_.emplace_back(settings, setup.physical.drone_count());
  }
  Branch& trunk = branches_.emplace_back(
      Branch{Follower(setup, ahead_.back()), std::vector<std::size_t>(rules.size())});
  std::iota(trunk.runs.begin(), trunk.runs.end(), 0);
}

void BranchingRuns::run_until(Time ticks) {
  while (ticks_ < ticks) {
    // The last of them is always the latest.
    const std::span<State> states =
        std::span(ahead_).last(std::min<std::size_t>(ahead_.size(), ticks - ticks_));
    const State* before = &ahead_.back();
    for (State& state : states) {
      state = *std::exchange(before, &state);
      step(setup_.physical, state);
    }
    // Branches are added on the way, and go on from where they split off.
    for (std::size_t next = 0; next != branches_.size();) {
      Branch& branch = branches_[next++];
      for (const State& physical : states.subspan(branch.follower.tally().ticks - ticks_))
        tick(branch, physical);
    }
    ticks_ += std::ssize(states);
  }
}

void BranchingRuns::tick(Branch& branch, const State& physical) {
  Follower& follower = branch.follower;
  follower.step(setup_);
  follower.score_forecast(physical);
  follower.receive_late_updates(setup_);
  for (const std::size_t run : branch.runs) {
    Manager& manager = managers_[run];
    due_[run] = static_cast<char>(manager.check(setup_.physical, physical, follower.twin().state,
                                                follower.forecast(),
                                                static_cast<Time>(follower.tally().ticks)));
    if (due_[run] != 0) manager.restart(manager.drones_due());
  }
  conclude(branch, physical);
}

void BranchingRuns::conclude(Branch& branch, const State& physical) {
  const std::size_t first = branch.runs.front();
  const auto others =
      std::partition(branch.runs.begin() + 1, branch.runs.end(), [&](std::size_t run) {
        return due_[run] == due_[first] &&
               std::ranges::equal(managers_[run].drones_due(), managers_[first].drones_due());
      });
  if (others != branch.runs.end()) {
    conclude(branches_.emplace_back(Branch{branch.follower, {others, branch.runs.end()}}),
             physical);
    branch.runs.erase(others, branch.runs.end());
  }
  if (due_[first] != 0)
    branch.follower.send_update(setup_, physical, managers_[first].drones_due());
  branch.follower.score(physical);
}

std::vector<Metrics> BranchingRuns::finish() const {
  std::vector<Metrics> metrics(managers_.size());
  for (const Branch& branch : branches_) {
    for (const std::size_t run : branch.runs)
      metrics[run] = branch.follower.tally().metrics(full_coverage(ahead_.back()),
                                                     managers_[run].bytes_compared());
  }
  return metrics;
}

}  // namespace dronetwin
