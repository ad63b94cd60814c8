#include "studies/sweep/shared_twins.hpp"

#include <cassert>

#include "sim/step.hpp"

namespace dronetwin {

SharedTwins::SharedTwins(const Setup& setup, std::span<const Rule> rules)
    : world_(setup), tallies_(rules.size()), updates_(rules.size()) {
  assert(setup.channel.is_ideal());
  for (std::size_t run = 0; run < rules.size(); ++run) {
    assert(rules[run].checker->recall <= Recall::since_update);
    if (sets_.empty() || !sets_.back().continues_with(rules[run])) {
      sets_.push_back({rules[run].checker, run, setup.scenario.manager});
      sets_.back().settings.rules = {rules[run]};
    }
    sets_.back().thresholds.push_back(rules[run].limit());
  }
  RunGroup& all = newest_group();
  for (std::size_t i = 0; i < sets_.size(); ++i)
    all.runs[i] = ~Word{0} >> (kWordBits - sets_[i].thresholds.size());
}

void SharedTwins::run_until(Time ticks) {
  while (world_.ticks() < ticks) tick();
}

void SharedTwins::tick() {
  const Setup& setup = world_.setup();
  world_.step();
  if (setup.scenario.manager.site == ManagerSite::twin) {
    for (ThresholdSet& set : sets_)
      set.readings.pass(PacketKind::reading, world_.source().reading_bytes(setup, set.settings));
  }
  deciding_ = world_.decides();
  sensed_ = &world_.sensed();
  newest_ = nullptr;
  // From the back, so that the group of this tick, which is added there, is not reached.
  for (std::size_t i = groups_.used; i-- > 0;) {
    if (!advance(*groups_.items[i])) groups_.give_back(i);
  }
}

bool SharedTwins::advance(RunGroup& group) {
  const Setup& setup = world_.setup();
  State& twin = group.twin.state;
  // Stepped here, a twin is still in the cache when it is measured.
  step(setup.digital, twin);
  const Forecast forecast(twin);
  const Coverage gap = coverage_gap(coverage(world_.physical()), forecast.median);
  const Time age = twin.time - group.twin.born;
  group.since.covered_digital += forecast.median;
  group.since.forecast_gap += gap;

  Word staying = 0;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    Word& runs = group.runs[i];
    if (runs == 0) continue;
    const ThresholdSet& set = sets_[i];
    RuleMemory& memory = group.memories[i];
    const double sum = memory.add(
        set.checker->distance({setup.physical, *sensed_, twin, forecast, age, memory.of_checker()}),
        setup.scenario.manager.window);
    for (; deciding_ && runs != 0 && sum > set.thresholds[lowest_bit(runs)]; runs &= runs - 1) {
      newest_group().runs[i] |= bit(lowest_bit(runs));
      const std::size_t run = set.first_run + lowest_bit(runs);
      tallies_[run].add_scores(group.since);
      ++tallies_[run].updates;
      updates_[run].pass(PacketKind::update, update_bytes_);
    }
    staying |= runs;
  }
  if (staying == 0) return false;
  if (gap == 0) group.last_equal = twin.time;
  group.since.gap += gap;
  group.since.ages.add(age, twin.time - group.last_equal);
  if (world_.judges()) group.since.error += world_.error_of(group.twin);
  return true;
}

SharedTwins::RunGroup& SharedTwins::newest_group() {
  if (newest_ != nullptr) return *newest_;
  RunGroup& group = *(newest_ = &groups_.take());
  world_.load(group.twin);
  update_bytes_ = world_.update_bytes();
  // An update brings the physical utility, so its tick has no gap and no age.
  group.last_equal = group.twin.born;
  group.since = {};
  if (world_.judges()) group.since.error = world_.error_of(group.twin);
  group.runs.assign(sets_.size(), 0);
  group.memories.resize(sets_.size());
  for (std::size_t i = 0; i < sets_.size(); ++i) group.memories[i].restart(*sets_[i].checker);
  return group;
}

std::vector<Metrics> SharedTwins::finish() {
  std::vector<Metrics> metrics(tallies_.size());
  for (const auto& group : std::span(groups_.items).first(groups_.used)) {
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      for_each_bit(std::array{group->runs[i]}, [&](Index place) {
        const std::size_t run = sets_[i].first_run + place;
        Tally tally = tallies_[run];
        tally.add_scores(group->since);
        metrics[run] = world_.metrics(tally, Traffic(updates_[run]) += sets_[i].readings);
      });
    }
  }
  return metrics;
}

}  // namespace dronetwin
