#include "twin/manager.hpp"

namespace dronetwin {

namespace {

double whole_distance(const Checker& checker, const Sight& sight, const Comparison& now) {
  if (sight.measured_by != &checker) {
    sight.distance = checker.distance(now);
    sight.measured_by = checker.recall == Recall::nothing ? &checker : nullptr;
  }
  return sight.distance;
}

}  // namespace

Manager::Manager(const ManagerSettings& settings, const State& first)
    : drones_(static_cast<Index>(first.actions.size())), full_(full_coverage(first)) {
  reconfigure(settings, {});
}

void Manager::measure(const Sight& sight, RulesThatNeed rules, std::span<const Turn> turns) {
  for (std::size_t rule = 0; rule < watches_.size(); ++rule) {
    if (rules.has(watches_[rule].needs))
      measure_by(watches_[rule], sight, turns, measurements_[rule]);
  }
}

inline void Manager::measure_by(Watch& watch, const Sight& sight, std::span<const Turn> turns,
                                RuleDistance& largest) const {
  const Checker& checker = *watch.checker;
  const bool is_local = settings_.is_per_drone() && checker.drone_distance;
  largest.distance = largest.sum = 0;
  Index place = 0;
  for (Measured& measured : watch.places) {
    if (turns.empty() || turns[place] != Turn::waits) {
      const Comparison now{sight.world,
                           sight.physical,
                           sight.digital,
                           sight.forecast,
                           ++measured.steps_since_update,
                           measured.memory.of_checker()};
      const double distance =
          is_local ? checker.drone_distance(now, place) : whole_distance(checker, sight, now);
      measured.sum = measured.memory.add(distance, settings_.window);
      largest.distance = std::max(largest.distance, distance);
      largest.sum = std::max(largest.sum, measured.sum);
    }
    ++place;
  }
}

void Manager::decide(Time tick, const Outlook& outlook, std::span<const Turn> turns) {
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  for (std::size_t rule = 0; rule < watches_.size(); ++rule)
    measurements_[rule].threshold = watches_[rule].threshold;
  const auto wish_at = [&](Index place) {
    const Turn turn = turns.empty() ? Turn::free : turns[place];
    if (tuner_) return wish_by_target(outlook, turn, deciding);
    Wish wish;
    if (!deciding) return wish;
    for (const Watch& watch : watches_)
      wish |= Wish(watch.needs == Needs::clock, watch.places[place].sum > watch.threshold, turn);
    return wish;
  };
  if (!settings_.is_per_drone()) {
    due_.whole_world = (wishes_.front() = wish_at(0)).any();
    return;
  }
  // Which drones ask is hard to predict, so this loop does not branch on it.
  due_.drones.resize(drones_);
  std::size_t count = 0;
  for (Index drone = 0; drone < drones_; ++drone) {
    due_.drones[count] = drone;
    count += static_cast<std::size_t>((wishes_[drone] = wish_at(drone)).any());
  }
  due_.drones.resize(count);
}

Wish Manager::wish_by_target(const Outlook& outlook, Turn turn, bool deciding) {
  Tuner& tuner = tuner_.value();
  const double sum = watches_.front().places.front().sum;
  tuner.adjust(sum, outlook.before);
  measurements_.front().threshold = tuner.threshold();
  const bool is_a_clock = watches_.front().needs == Needs::clock;
  if (!deciding || (turn == Turn::waits && !is_a_clock)) return {};
  const bool asks = Wish(is_a_clock, sum > tuner.threshold(), turn).any();
  return {is_a_clock, tuner.decide(asks, outlook), Turn::free};
}

void Manager::restart(std::span<const Index> places, RulesThatNeed rules) {
  for (Watch& watch : watches_) {
    if (!rules.has(watch.needs)) continue;
    for (const Index place : places) {
      Measured& measured = watch.places[place];
      measured.memory.restart(*watch.checker);
      measured.steps_since_update = 0;
      measured.sum = 0;
    }
  }
}

void Manager::reconfigure(const ManagerSettings& settings, const Spending& now) {
  const bool same_distances =
      !watches_.empty() && settings.mode == settings_.mode &&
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
  if (!same_distances) start_watches();
  for (std::size_t i = 0; i < watches_.size(); ++i) {
    watches_[i].needs = settings.rules[i].needs();
    watches_[i].threshold = settings.rules[i].limit();
  }
}

void Manager::start_watches() {
  std::vector<Measured> places(settings_.is_per_drone() ? drones_ : 1);
  // The time since the last update goes on under another checker.
  for (std::size_t i = 0; !watches_.empty() && i < std::min(places.size(), wishes_.size()); ++i)
    places[i].steps_since_update = watches_.front().places[i].steps_since_update;
  watches_.clear();
  for (const Rule& rule : settings_.rules) watches_.push_back({rule.checker, places});
  wishes_.assign(places.size(), {});
  measurements_.resize(watches_.size());
  due_ = {};
}

}  // namespace dronetwin
