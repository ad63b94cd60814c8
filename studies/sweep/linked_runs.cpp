#include "studies/sweep/linked_runs.hpp"

#include <algorithm>

#include "sim/step.hpp"

namespace dronetwin {

bool LinkedRuns::can_do(const Rule& rule) {
  const Checker& checker = *rule.checker;
  return !rule.target() && (checker.needs == Needs::clock ||
                            (checker.needs == Needs::readings &&
                             (checker.recall == Recall::nothing || checker.gap != nullptr)));
}

LinkedRuns::LinkedRuns(const Setup& setup, std::span<const Rule> rules)
    : world_(setup), link_state_(setup.channel.at(world_.physical().time)) {
  std::vector<std::size_t> lane_of_run;
  for (const Rule& rule : rules) {
    if (lanes_.empty() || lanes_.back().settings.rules.front().checker != rule.checker) {
      lanes_.push_back({setup.scenario.manager, rule.needs() == Needs::clock});
      lanes_.back().settings.rules = {rule};
    }
    lane_of_run.push_back(lanes_.size() - 1);
  }
  runs_.reserve(rules.size());
  for (const std::size_t lane : lane_of_run) {
    const ManagerSettings& settings = lanes_[lane].settings;
    Claim* first = &newest_twin().claims[lane];
    runs_.push_back({lane,
                     rules[runs_.size()].limit(),
                     {settings, setup.physical.drone_count(), link_state_},
                     first,
                     settings.watches_at(ManagerSite::sender) ? first : nullptr,
                     link_state_.time});
  }
}

void LinkedRuns::run_until(Time ticks) {
  while (world_.ticks() < ticks) tick();
}

void LinkedRuns::tick() {
  const Setup& setup = world_.setup();
  world_.step();
  link_state_ = setup.channel.after(link_state_);
  deciding_ = world_.decides();
  newest_ = nullptr;
  for (Lane& lane : lanes_)
    lane.reading_bytes = world_.source().reading_bytes(setup, lane.settings);
  for (std::size_t i = readings_.used; i-- > 0;) {
    if (readings_.items[i]->users == 0) readings_.give_back(i);
  }
  present_ = &readings_.take();
  step_and_measure_twins();
  for (Run& run : runs_) advance(run);
}

void LinkedRuns::step_and_measure_twins() {
  const Setup& setup = world_.setup();
  const State& sensed = world_.sensed();
  std::any no_memory;
  for (std::size_t i = twins_.used; i-- > 0;) {
    SharedTwin& twin = *twins_.items[i];
    if (std::ranges::all_of(twin.claims, [](const Claim& claim) { return claim.users == 0; })) {
      twins_.give_back(i);
      continue;
    }
    step(setup.digital, twin.state);
    const Forecast forecast(twin.state);
    twin.utility = forecast.median;
    const Comparison now{setup.physical, sensed, twin.state, forecast, 0, no_memory};
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
      const Claim& claim = twin.claims[lane];
      if (claim.users == 0 || lanes_[lane].is_a_clock) continue;
      const Checker& checker = *lanes_[lane].settings.rules.front().checker;
      std::vector<double>& distances = present_->distances;
      if (claim.column >= distances.size()) distances.resize(claim.column + 1);
      distances[claim.column] =
          checker.gap != nullptr ? static_cast<double>(checker.gap(now)) : checker.distance(now);
    }
  }
}

void LinkedRuns::advance(Run& run) {
  using Round = Protocol<Cargo>::Round;
  const Setup& setup = world_.setup();
  const Lane& lane = lanes_[run.lane];
  const Coverage real = coverage(world_.physical());
  run.tally.covered_digital += run.twin->twin->utility;
  run.tally.forecast_gap += coverage_gap(real, run.twin->twin->utility);

  run.protocol.begin_tick(link_state_);
  if (!lane.is_a_clock && !run.copy)
    run.protocol.send_reading(setup.channel, lane.reading_bytes, {.reading = present_});
  carry(run, Round::before_decision);
  if (run.copy) measure(run, present_->distances[run.copy->column]);
  if (lane.is_a_clock) {
    const State& twin = run.twin->twin->state;
    measure(run, lane.settings.rules.front().checker->distance({setup.physical, twin, twin,
                                                                Forecast(twin), ++run.steps,
                                                                run.memory.of_checker()}));
  }
  const Wish wish =
      deciding_ ? Wish(lane.is_a_clock, run.sum > run.threshold, run.protocol.turn(0)) : Wish{};
  if (run.protocol.must_send(setup.channel, 0, wish)) {
    Claim* update = &newest_twin().claims[run.lane];
    if (run.protocol.send_update(setup.channel, kWholeStream, update_bytes_, {update}))
      ++run.tally.updates;
    if (run.copy) run.copy = update;
    if (run.copy || lane.is_a_clock) restart(run);
  }
  // The first round has left nothing else to do.
  if (!run.protocol.link().queue().empty()) carry(run, Round::after_decision);

  SharedTwin& twin = *run.twin->twin;
  const Coverage gap = coverage_gap(real, twin.utility);
  if (gap == 0) run.last_equal = link_state_.time;
  run.tally.gap += gap;
  run.tally.ages.add(link_state_.time - twin.born, link_state_.time - run.last_equal);
  if (world_.judges()) run.tally.error += world_.error_of(twin);
}

void LinkedRuns::carry(Run& run, Protocol<Cargo>::Round round) {
  using Parcel = Protocol<Cargo>::Parcel;
  run.protocol.carry(
      world_.setup().channel, round,
      [&](Parcel& update) {
        run.twin = std::move(update.cargo.contents.update);
        if (!run.copy && !lanes_[run.lane].is_a_clock) restart(run);
      },
      [&](const Parcel& reading) {
        if (run.protocol.heeds(0, reading.queued))
          measure(run, reading.cargo.contents.reading->distances[run.twin->column]);
      },
      [](const Packet& /*lost*/) {});
}

void LinkedRuns::measure(Run& run, double distance) const {
  const ManagerSettings& settings = lanes_[run.lane].settings;
  if (settings.rules.front().checker->gap != nullptr)
    distance = mean_utility(run.gaps += static_cast<Coverage>(distance), 1,
                            full_coverage(world_.physical()));
  run.sum = run.memory.add(distance, settings.window);
}

void LinkedRuns::restart(Run& run) const {
  run.memory.restart(*lanes_[run.lane].settings.rules.front().checker);
  run.steps = 0;
  run.gaps = 0;
  run.sum = 0;
}

LinkedRuns::SharedTwin& LinkedRuns::newest_twin() {
  if (newest_ != nullptr) return *newest_;
  SharedTwin& twin = *(newest_ = &twins_.take());
  for (std::size_t lane = twin.claims.size(); lane < lanes_.size(); ++lane)
    twin.claims.push_back({{}, &twin, (twins_.items.size() - 1) * lanes_.size() + lane});
  world_.load(twin);
  twin.utility = coverage(twin.state);
  update_bytes_ = world_.update_bytes();
  return twin;
}

std::vector<Metrics> LinkedRuns::finish() const {
  std::vector<Metrics> metrics;
  metrics.reserve(runs_.size());
  for (const Run& run : runs_)
    metrics.push_back(world_.metrics(run.tally, run.protocol.link().traffic()));
  return metrics;
}

}  // namespace dronetwin
