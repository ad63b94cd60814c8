#include "studies/sweep/branching_runs.hpp"

#include <algorithm>
#include <utility>

#include "twin/worlds.hpp"

namespace dronetwin {

BranchingRuns::BranchingRuns(const std::shared_ptr<const Setup>& setup, std::span<const Rule> rules)
    : runs_(rules.size()) {
  constexpr std::size_t kMostBytesAhead = 200'000;
  ahead_.assign(std::clamp<std::size_t>(kMostBytesAhead / state_bytes(setup->scenario), 1, 32),
                SimulatedSource(*setup));
  // On a link that is not ideal, only runs that send the same packets can share it.
  const auto sends_otherwise = [&](const Rule& one, const Rule& next) {
    return !setup->channel.is_ideal() &&
           (one.checker != next.checker || one.checker->chooses_records() || one.target_bytes ||
            next.target_bytes ||
            one.target_deviation.has_value() != next.target_deviation.has_value() ||
            one.target_rate.has_value() != next.target_rate.has_value());
  };
  for (std::size_t first = 0, end = 1; first < rules.size(); ++end) {
    if (end < rules.size() && !sends_otherwise(rules[end - 1], rules[end])) continue;
    branches_.emplace_back(setup, ahead_.back(), rules.subspan(first, end - first), first);
    first = end;
  }
}

void BranchingRuns::run_until(Time ticks) {
  const Driver& trunk = branches_.front();
  const Driver::Hooks hooks{
      .on_split = [&](Driver branch) { branches_.push_back(std::move(branch)); }};
  for (Time done = trunk.ticks(); done < ticks; done = trunk.ticks()) {
    // The last of them is always the latest.
    const std::span sources =
        std::span(ahead_).last(std::min(ahead_.size(), as_size(ticks - done)));
    const SimulatedSource* before = &ahead_.back();
    for (SimulatedSource& source : sources) {
      source = *std::exchange(before, &source);
      source.step(trunk.setup());
    }
    // Branches are added on the way, and go on from where they split off.
    for (std::size_t next = 0; next != branches_.size();) {
      Driver& branch = branches_[next++];
      for (const SimulatedSource& source : sources.subspan(as_size(branch.ticks() - done)))
        branch.tick(source, hooks);
    }
  }
}

std::vector<Metrics> BranchingRuns::finish() const {
  std::vector<Metrics> metrics(runs_);
  for (const Driver& branch : branches_) branch.collect(metrics);
  return metrics;
}

}  // namespace dronetwin
