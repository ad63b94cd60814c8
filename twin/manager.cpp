#include "twin/manager.hpp"

#include "checkers/common.hpp"

namespace dronetwin {

Spending spending_of(const Follower& follower, Time tick) {
  const Tally& tally = follower.tally();
  return {tick, static_cast<Time>(tally.ticks), tally.gap, tally.updates};
}

Manager::Manager(const ManagerSettings& settings, const State& first)
    : drones_(static_cast<Index>(first.actions.size())), full_(full_coverage(first)) {
  reconfigure(settings, {});
}

const Senders& Manager::check(const Setup& setup, const State& physical, const Follower& follower,
                              Time tick) {
  const World& world = setup.physical;
  const State& digital = follower.twin().state;
  const Forecast& forecast = follower.forecast();
  std::ranges::fill(readings_, Reading{});
  due_.whole_world = false;
  due_.drones.clear();
  for (const Rule& rule : settings_.rules) {
    const bool local = per_drone() && rule.checker->drones_bytes;
    bytes_compared_ += (local ? rule.checker->drones_bytes : rule.checker->bytes)(world, physical);
  }
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  for (Index place = 0; place < memories_.size(); ++place) {
    Memory& memory = memories_[place];
    ++memory.steps_since_update;
    bool exceeded = false;
    for (std::size_t i = 0; i < readings_.size(); ++i) {
      const Rule& rule = settings_.rules[i];
      const Comparison now{world,
                           physical,
                           digital,
                           forecast,
                           memory.steps_since_update,
                           memory.rules[i].of_checker()};
      const bool local = per_drone() && rule.checker->drone_distance;
      const double distance =
          local ? rule.checker->drone_distance(now, place) : rule.checker->distance(now);
      const double sum = memory.rules[i].add(distance, settings_.window);
      readings_[i] = {std::max(readings_[i].distance, distance), std::max(readings_[i].sum, sum),
                      rule.limit()};
      exceeded = exceeded || sum > rule.limit();
    }
    if (!exceeded || !deciding) continue;
    due_.whole_world = !per_drone();
    if (per_drone()) due_.drones.push_back(place);
  }
  if (tuner_) due_.whole_world = decide_by_target(setup, physical, follower, tick, deciding);
  return due_;
}

bool Manager::decide_by_target(const Setup& setup, const State& physical, const Follower& follower,
                               Time tick, bool deciding) {
  Tuner& tuner = tuner_.value();
  if (tuner.target().kind == Target::Kind::deviation &&
      !settings_.rules.front().checker->reads.utility)
    bytes_compared_ += kBytesPerNumber;
  const Tally& tally = follower.tally();
  const Spending before{tick - 1, static_cast<Time>(tally.ticks) - 1,
                        follower.scorecard().gap_before_tick(), tally.updates};
  Reading& reading = readings_.front();
  tuner.adjust(reading.sum, before, setup.scenario.threats.delay);
  reading.threshold = tuner.threshold();
  return deciding &&
         tuner.decide(reading.sum, coverage_gap(coverage(physical), follower.forecast().median),
                      before, follower.awaits_update(setup));
}

std::optional<TargetAccount> Manager::account(const Follower& follower, Time tick) const {
  if (!tuner_) return std::nullopt;
  return tuner_->account(spending_of(follower, tick));
}

void Manager::restart(const Senders& senders) {
  for (const Index place : senders.among(memories_.size())) {
    Memory& memory = memories_[place];
    memory.steps_since_update = 0;
    for (std::size_t rule = 0; rule < memory.rules.size(); ++rule)
      memory.rules[rule].restart(*settings_.rules[rule].checker);
  }
}

void Manager::reconfigure(const ManagerSettings& settings, const Spending& now) {
  const bool same_distances =
      !memories_.empty() && settings.mode == settings_.mode &&
      std::ranges::equal(settings.rules, settings_.rules, {}, &Rule::checker, &Rule::checker);
  const std::optional<Target> target = settings.target();
  const Rule& rule = settings.rules.front();
  const bool has_new_threshold = !same_distances || rule.limit() != settings_.rules.front().limit();
  const double first_threshold = has_new_threshold ? rule.limit() : threshold(0);
  const bool has_new_target = target && (!tuner_ || tuner_->target() != *target);
  if (!target) tuner_.reset();
  if (has_new_target) tuner_.emplace(*target, full_, now);
  if (tuner_ && (has_new_target || has_new_threshold)) tuner_->start_from(first_threshold);
  settings_ = settings;
  if (same_distances) return;
  memories_.resize(per_drone() ? drones_ : 1);
  for (Memory& memory : memories_) memory.rules.assign(settings.rules.size(), {});
  readings_.resize(settings.rules.size());
}

}  // namespace dronetwin
