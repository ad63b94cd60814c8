#include "studies/sweep/shared_twins.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/step.hpp"

namespace dronetwin {
namespace {

void settle(const Tally& of_group, Tally& of_run) {
  of_run.gap += of_group.gap;
  of_run.forecast_gap += of_group.forecast_gap;
  of_run.error += of_group.error;
  of_run.covered_digital += of_group.covered_digital;
}

}  // namespace

SharedTwins::SharedTwins(const Setup& setup, std::span<const Rule> rules)
    : setup_(setup), physical_(setup.first_state()), future_(physical_), tallies_(rules.size()) {
  for (std::size_t run = 0; run < rules.size(); ++run) {
    assert(rules[run].checker->recall <= Recall::since_update);
    if (sets_.empty() || !sets_.back().continues_with(rules[run]))
      sets_.push_back({rules[run].checker, run});
    sets_.back().thresholds.push_back(rules[run].limit());
  }
  // The first state has the scene's pheromones, whatever the strategy.
  setup.address(update_, UpdateStrategy::all);
  RunGroup& all = group_with(std::array{&twin_of_update()});
  for (std::size_t i = 0; i < sets_.size(); ++i)
    all.runs[i] = ~Word{0} >> (kWordBits - sets_[i].thresholds.size());
}

void SharedTwins::run_until(Time ticks) {
  while (ticks_ < ticks) tick();
}

void SharedTwins::step_physical_world() {
  const Scenario& scenario = setup_.scenario;
  const Coverage before = coverage(physical_);
  step(setup_.physical, physical_);
  common_.ticks = ++ticks_;
  common_.covered_physical += coverage(physical_);
  common_.calls += count_new_calls(physical_);
  judging_ = scenario.measure->kind == Measure::Kind::of_states;
  if (scenario.measure->kind != Measure::Kind::ahead) {
    common_.persistence_gap += coverage_gap(before, coverage(physical_));
  } else if (ticks_ + scenario.horizon <= scenario.steps) {
    while (future_.time < physical_.time + scenario.horizon) step(setup_.physical, future_);
    judging_ = true;
    ++common_.predictions;
    common_.persistence_gap += coverage_gap(physical_, future_);
  }
}

ErrorSum SharedTwins::error_of(Replica& twin) {
  auto& [tick, error] = twin.judged;
  if (std::exchange(tick, ticks_) == ticks_) return error;
  const Measure& measure = *setup_.scenario.measure;
  if (measure.kind == Measure::Kind::of_states)
    return error = ErrorSum::of(measure.error(setup_.physical, physical_, twin.state));
  if (!std::exchange(twin.has_future, true)) twin.future = twin.state;
  while (twin.future.time < future_.time) step(setup_.digital, twin.future);
  return error = {coverage_gap(future_, twin.future)};
}

void SharedTwins::tick() {
  const Scenario& scenario = setup_.scenario;
  step_physical_world();
  for (ThresholdSet& set : sets_)
    set.bytes_compared += set.checker->bytes(setup_.physical, physical_);
  for (std::size_t i = replicas_.used; i-- > 0;) {
    if (replicas_.items[i]->users == 0) replicas_.give_back(i);
  }

  deciding_ = ticks_ % scenario.manager.interval == 0;
  sent_.reset();
  new_groups_.clear();
  // From the back, so that the groups of this tick, which are added there, are not reached.
  for (std::size_t i = groups_.used; i-- > 0;) {
    RunGroup& group = *groups_.items[i];
    if (advance(group)) continue;
    for (Replica* twin : group.twins) --twin->users;
    groups_.give_back(i);
  }
}

bool SharedTwins::advance(RunGroup& group) {
  // Stepped here, a twin is still in the cache when it is measured.
  for (Replica* twin : group.twins) {
    if (twin->state.time < physical_.time) step(setup_.digital, twin->state);
  }
  const Coverage real = coverage(physical_);
  group.since.covered_digital += coverage(group.twins.front()->state);
  group.since.forecast_gap += coverage_gap(real, coverage(group.twins.front()->state));
  if (group.twins.size() > 1 && group.twins[1]->born + setup_.scenario.threats.delay == ticks_) {
    --group.twins.front()->users;
    group.twins.erase(group.twins.begin());
  }
  const Coverage gap = coverage_gap(real, coverage(group.twins.front()->state));
  group.since.gap += gap;

  const Forecast forecast(group.twins.front()->state);
  Word staying = 0;
  RunGroup* next = nullptr;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    Word& runs = group.runs[i];
    if (runs == 0) continue;
    const ThresholdSet& set = sets_[i];
    const double sum =
        group.memories[i].add(distance(group, i, forecast), setup_.scenario.manager.window);
    for (; deciding_ && runs != 0 && sum > set.thresholds[lowest_bit(runs)]; runs &= runs - 1) {
      if (next == nullptr) next = &group_after(group);
      next->runs[i] |= bit(lowest_bit(runs));
      Tally& tally = tallies_[set.first_run + lowest_bit(runs)];
      settle(group.since, tally);
      const bool arrives_now = sent_->twin != nullptr && setup_.scenario.threats.delay == 0;
      tally.gap -= arrives_now ? gap : 0;
      if (judging_) tally.error += error_of(arrives_now ? *sent_->twin : *group.twins.front());
      tally.bytes_sent += sent_->bytes;
      ++tally.updates;
    }
    staying |= runs;
  }
  if (judging_ && staying != 0) group.since.error += error_of(*group.twins.front());
  return staying != 0;
}

inline double SharedTwins::distance(RunGroup& group, std::size_t set, const Forecast& forecast) {
  const Checker& checker = *sets_[set].checker;
  Replica& twin = *group.twins.front();
  const auto measure = [&] {
    return checker.distance({setup_.physical, physical_, twin.state, forecast,
                             ticks_ - group.last_sent, group.memories[set].of_checker()});
  };
  if (twin.users == 1 || checker.recall != Recall::nothing) return measure();
  auto& [tick, distance] = twin.measured[set];
  if (std::exchange(tick, ticks_) != ticks_) distance = measure();
  return distance;
}

SharedTwins::RunGroup& SharedTwins::group_after(const RunGroup& group) {
  awaited_.clear();
  Replica* const born = send_update().twin;
  if (born == nullptr || setup_.scenario.threats.delay > 0) awaited_ = group.twins;
  if (born != nullptr) awaited_.push_back(born);
  return group_with(awaited_);
}

SharedTwins::RunGroup& SharedTwins::group_with(std::span<Replica* const> twins) {
  for (RunGroup* group : new_groups_) {
    if (std::ranges::equal(group->twins, twins)) return *group;
  }
  RunGroup& group = *new_groups_.emplace_back(&groups_.take());
  group.twins.assign(twins.begin(), twins.end());
  for (Replica* twin : twins) ++twin->users;
  group.last_sent = ticks_;
  group.since = {};
  group.runs.assign(sets_.size(), 0);
  group.memories.resize(sets_.size());
  for (std::size_t i = 0; i < sets_.size(); ++i) group.memories[i].restart(*sets_[i].checker);
  return group;
}

const SharedTwins::Sent& SharedTwins::send_update() {
  if (sent_) return *sent_;
  const Scenario& scenario = setup_.scenario;
  setup_.address(update_, scenario.manager.update);
  sent_ = {update_.bytes(physical_)};
  if (update_.survives_loss(setup_.digital, scenario.threats, scenario.seed, physical_.time))
    sent_->twin = &twin_of_update();
  return *sent_;
}

SharedTwins::Replica& SharedTwins::twin_of_update() {
  Replica& twin = replicas_.take();
  setup_.load(update_, physical_, twin.state);
  twin.born = ticks_;
  twin.has_future = false;
  twin.judged = {};
  twin.measured.assign(sets_.size(), {});
  return twin;
}

std::vector<Metrics> SharedTwins::finish() {
  std::vector<Metrics> metrics(tallies_.size());
  for (const auto& group : std::span(groups_.items).first(groups_.used)) {
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      for_each_bit(std::array{group->runs[i]}, [&](Index run) {
        const Tally& own = tallies_[sets_[i].first_run + run];
        Tally tally = common_;
        tally.updates = own.updates;
        tally.bytes_sent = own.bytes_sent;
        settle(own, tally);
        settle(group->since, tally);
        metrics[sets_[i].first_run + run] = tally.metrics(
            *setup_.scenario.measure, full_coverage(physical_), sets_[i].bytes_compared);
      });
    }
  }
  return metrics;
}

}  // namespace dronetwin
