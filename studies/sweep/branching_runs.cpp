#include "studies/sweep/branching_runs.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sim/step.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

BranchingRuns::BranchingRuns(const Setup& setup, std::span<const Rule> rules) : setup_(setup) {
  constexpr std::size_t kMostBytesAhead = 200'000;
  ahead_.resize(std::clamp<std::size_t>(kMostBytesAhead / state_bytes(setup.scenario), 1, 32));
  ahead_.back() = setup.first_state();
  ManagerSettings settings = setup.scenario.manager;
  for (const Rule& rule : rules) {
    settings.rules = {rule};
    managers_.emplace_back(settings, ahead_.back());
  }
  Branch& trunk = branches_.emplace_back(
      Branch{Follower(setup, ahead_.back()), std::vector<std::size_t>(rules.size())});
  std::iota(trunk.runs.begin(), trunk.runs.end(), 0);
}

void BranchingRuns::run_until(Time ticks) {
  while (ticks_ < ticks) {
    // The last of them is always the latest.
    const std::span<State> states =
        std::span(ahead_).last(std::min(ahead_.size(), as_size(ticks - ticks_)));
    const State* before = &ahead_.back();
    for (State& state : states) {
      state = *std::exchange(before, &state);
      step(setup_.physical, state);
    }
    // Branches are added on the way, and go on from where they split off.
    for (std::size_t next = 0; next != branches_.size();) {
      Branch& branch = branches_[next++];
      for (const State& physical : states.subspan(as_size(branch.follower.tally().ticks - ticks_)))
        branch.follower.tick(setup_, physical,
                             [&]() -> const Senders& { return decide(branch, physical); });
    }
    ticks_ += std::ssize(states);
  }
}

const Senders& BranchingRuns::decide(Branch& branch, const State& physical) {
  const Follower& follower = branch.follower;
  for (const std::size_t run : branch.runs) {
    Manager& manager = managers_[run];
    manager.restart(
        manager.check(setup_, physical, follower, static_cast<Time>(follower.tally().ticks)));
  }
  const Senders& senders = managers_[branch.runs.front()].due();
  const auto gather = [&](auto first, const Senders& due) {
    return std::partition(first, branch.runs.end(),
                          [&](std::size_t run) { return managers_[run].due() == due; });
  };
  const auto leaving = gather(branch.runs.begin() + 1, senders);
  for (auto first = leaving; first != branch.runs.end();) {
    const Senders& other = managers_[*first].due();
    const auto end = gather(first, other);
    branches_.emplace_back(Branch{follower, {std::exchange(first, end), end}})
        .follower.send_update(setup_, physical, other);
  }
  branch.runs.erase(leaving, branch.runs.end());
  return senders;
}

std::vector<Metrics> BranchingRuns::finish() const {
  std::vector<Metrics> metrics(managers_.size());
  for (const Branch& branch : branches_) {
    for (const std::size_t run : branch.runs)
      metrics[run] = branch.follower.tally().metrics(
          *setup_.scenario.measure, full_coverage(ahead_.back()), managers_[run].bytes_compared());
  }
  return metrics;
}

}  // namespace dronetwin
