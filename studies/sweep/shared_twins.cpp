#include "studies/sweep/shared_twins.hpp"

#include <algorithm>

#include "sim/step.hpp"
#include "twin/update.hpp"

namespace dronetwin {
namespace {

void settle(const Tally& of_party, Tally& of_run) {
  of_run.gap += of_party.gap;
  of_run.forecast_gap += of_party.forecast_gap;
  of_run.covered_digital += of_party.covered_digital;
}

}  // namespace

SharedTwins::SharedTwins(const Setup& setup, std::span<const Rule> rules)
    : setup_(setup),
      physical_(
          initial_state(setup.physical, setup.scenario.scene, setup.scenario.threats.heading_bias)),
      tallies_(rules.size()) {
  for (std::size_t run = 0; run < rules.size(); ++run) {
    if (ladders_.empty() || !ladders_.back().continues_with(rules[run]))
      ladders_.push_back({rules[run].checker, run});
    ladders_.back().thresholds.push_back(rules[run].limit());
  }
  Party& all = party_with(std::array{&newborn()});
  for (std::size_t i = 0; i < ladders_.size(); ++i)
    all.riders[i] = ~Word{0} >> (kWordBits - ladders_[i].thresholds.size());
}

void SharedTwins::run_until(Time ticks) {
  while (ticks_ < ticks) tick();
}

void SharedTwins::tick() {
  const Scenario& scenario = setup_.scenario;
  ++ticks_;
  step(setup_.physical, physical_);
  covered_physical_ += coverage(physical_);
  for (Ladder& ladder : ladders_)
    ladder.bytes_compared += ladder.checker->bytes(setup_.physical, physical_);
  for (std::size_t i = replicas_.used; i-- > 0;) {
    if (replicas_.items[i]->users == 0) replicas_.give_back(i);
  }

  deciding_ = ticks_ % scenario.manager.interval == 0;
  lost_ = update_is_lost(scenario.threats, scenario.seed, physical_.time);
  update_bytes_ = update_bytes(setup_.physical, physical_, scenario.manager.update);
  newborn_ = nullptr;
  new_parties_.clear();
  // From the back, so that the parties of this tick, which are added there, are not reached.
  for (std::size_t i = parties_.used; i-- > 0;) {
    Party& party = *parties_.items[i];
    if (advance(party)) continue;
    for (Replica* twin : party.twins) --twin->users;
    parties_.give_back(i);
  }
}

bool SharedTwins::advance(Party& party) {
  // Stepped here, a twin is still in the cache when it is measured.
  for (Replica* twin : party.twins) {
    if (twin->state.time < physical_.time) step(setup_.digital, twin->state);
  }
  const Coverage real = coverage(physical_);
  party.since.covered_digital += coverage(party.twins.front()->state);
  party.since.forecast_gap += coverage_gap(real, coverage(party.twins.front()->state));
  if (party.twins.size() > 1 && party.twins[1]->born + setup_.scenario.threats.delay == ticks_) {
    --party.twins.front()->users;
    party.twins.erase(party.twins.begin());
  }
  const Coverage gap = coverage_gap(real, coverage(party.twins.front()->state));
  party.since.gap += gap;
  const bool arrives_now = !lost_ && setup_.scenario.threats.delay == 0;

  const Forecast forecast(party.twins.front()->state);
  Word staying = 0;
  Party* next = nullptr;
  for (std::size_t i = 0; i < ladders_.size(); ++i) {
    Word& riders = party.riders[i];
    if (riders == 0) continue;
    const Ladder& ladder = ladders_[i];
    const double sum =
        party.gauges[i].add(distance(party, i, forecast), setup_.scenario.manager.window);
    for (; deciding_ && riders != 0 && sum > ladder.thresholds[lowest_bit(riders)];
         riders &= riders - 1) {
      if (next == nullptr) next = &party_after(party);
      next->riders[i] |= bit(lowest_bit(riders));
      Tally& tally = tallies_[ladder.first_run + lowest_bit(riders)];
      settle(party.since, tally);
      tally.gap -= arrives_now ? gap : 0;  // an updated tick scores 0
      tally.bytes_sent += update_bytes_;
      ++tally.updates;
    }
    staying |= riders;
  }
  return staying != 0;
}

inline double SharedTwins::distance(Party& party, std::size_t ladder, const Forecast& forecast) {
  const Checker& checker = *ladders_[ladder].checker;
  Replica& twin = *party.twins.front();
  const auto measure = [&] {
    return checker.distance({setup_.physical, physical_, twin.state, forecast,
                             ticks_ - party.last_sent, party.gauges[ladder].memory()});
  };
  if (twin.users == 1 || checker.recall != Recall::nothing) return measure();
  auto& [tick, distance] = twin.measured[ladder];
  if (std::exchange(tick, ticks_) != ticks_) distance = measure();
  return distance;
}

SharedTwins::Party& SharedTwins::party_after(const Party& party) {
  awaited_.clear();
  if (lost_ || setup_.scenario.threats.delay > 0) awaited_ = party.twins;
  if (!lost_) awaited_.push_back(&newborn());
  return party_with(awaited_);
}

SharedTwins::Party& SharedTwins::party_with(std::span<Replica* const> twins) {
  for (Party* party : new_parties_) {
    if (std::ranges::equal(party->twins, twins)) return *party;
  }
  Party& party = *new_parties_.emplace_back(&parties_.take());
  party.twins.assign(twins.begin(), twins.end());
  for (Replica* twin : twins) ++twin->users;
  party.last_sent = ticks_;
  party.since = {};
  party.riders.assign(ladders_.size(), 0);
  party.gauges.resize(ladders_.size());
  for (std::size_t i = 0; i < ladders_.size(); ++i) party.gauges[i].restart(*ladders_[i].checker);
  return party;
}

SharedTwins::Replica& SharedTwins::newborn() {
  if (newborn_ != nullptr) return *newborn_;
  const Scenario& scenario = setup_.scenario;
  Replica& twin = *(newborn_ = &replicas_.take());
  // The first state has the scene's pheromones, whatever the strategy.
  load_state(physical_, UpdateStrategy::all, twin.state);
  if (ticks_ > 0 && scenario.manager.update == UpdateStrategy::clear) twin.state.pheromones.clear();
  reduce_to_report(setup_.digital, scenario.threats, scenario.seed, twin.state);
  twin.born = ticks_;
  twin.measured.assign(ladders_.size(), {});
  return twin;
}

std::vector<Metrics> SharedTwins::finish() {
  std::vector<Metrics> metrics(tallies_.size());
  for (const auto& party : std::span(parties_.items).first(parties_.used)) {
    for (std::size_t i = 0; i < ladders_.size(); ++i) {
      for_each_bit(std::array{party->riders[i]}, [&](Index rung) {
        Tally& tally = tallies_[ladders_[i].first_run + rung];
        settle(party->since, tally);
        tally.ticks = ticks_;
        tally.covered_physical = covered_physical_;
        metrics[ladders_[i].first_run + rung] =
            tally.metrics(full_coverage(physical_), ladders_[i].bytes_compared);
      });
    }
  }
  return metrics;
}

}  // namespace dronetwin
