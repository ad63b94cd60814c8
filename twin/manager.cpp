#include "twin/manager.hpp"

namespace dronetwin {

Manager::Manager(const ManagerSettings& settings, const State& first)
    : drones_(static_cast<Index>(first.actions.size())), full_(full_coverage(first)) {
  reconfigure(settings, {});
}

void Manager::measure(const Sight& sight, RulesThatNeed rules, std::span<const Turn> turns) {
  for (std::size_t rule = 0; rule < readings_.size(); ++rule) {
    if (rules.has(settings_.rules[rule].needs())) measure_by(rule, sight, turns);
  }
}

void Manager::measure_by(std::size_t rule, const Sight& sight, std::span<const Turn> turns) {
  const Checker& checker = *settings_.rules[rule].checker;
  const bool is_local = settings_.is_per_drone() && checker.drone_distance;
  Reading largest{.threshold = threshold(rule)};
  for (Index place = 0; place < memories_.size(); ++place) {
    if (!turns.empty() && turns[place] == Turn::waits) continue;
    Measured& measured = memories_[place].rules[rule];
    const Comparison now{sight.world,
                         sight.physical,
                         sight.digital,
                         sight.forecast,
                         ++measured.steps_since_update,
                         measured.memory.of_checker()};
    const double distance = is_local ? checker.drone_distance(now, place) : checker.distance(now);
    measured.sum = measured.memory.add(distance, settings_.window);
    largest.distance = std::max(largest.distance, distance);
    largest.sum = std::max(largest.sum, measured.sum);
  }
  readings_[rule] = largest;
}

void Manager::decide(Time tick, const Outlook& outlook, std::span<const Turn> turns) {
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  due_.whole_world = false;
  due_.drones.clear();
  for (Index place = 0; place < memories_.size(); ++place) {
    Memory& memory = memories_[place];
    const Turn turn = turns.empty() ? Turn::free : turns[place];
    memory.wish = tuner_     ? wish_by_target(outlook, turn, deciding)
                  : deciding ? wish_by_thresholds(memory, turn)
                             : Wish{};
    if (!memory.wish.any()) continue;
    due_.whole_world = !settings_.is_per_drone();
    if (settings_.is_per_drone()) due_.drones.push_back(place);
  }
}

Wish Manager::wish_by_thresholds(const Memory& memory, Turn turn) const {
  Wish all;
  for (std::size_t i = 0; i < memory.rules.size(); ++i) {
    const Rule& rule = settings_.rules[i];
    const Wish one =
        wish_of(rule.checker->needs == Needs::clock, memory.rules[i].sum > rule.limit(), turn);
    all = {all.of_clock || one.of_clock, all.of_manager || one.of_manager};
  }
  return all;
}

Wish Manager::wish_by_target(const Outlook& outlook, Turn turn, bool deciding) {
  Tuner& tuner = tuner_.value();
  const double sum = memories_.front().rules.front().sum;
  tuner.adjust(sum, outlook.before);
  readings_.front().threshold = tuner.threshold();
  const bool is_a_clock = settings_.rules.front().needs() == Needs::clock;
  if (!deciding || (turn == Turn::waits && !is_a_clock)) return {};
  const bool asks = wish_of(is_a_clock, sum > tuner.threshold(), turn).any();
  return wish_of(is_a_clock, tuner.decide(asks, outlook), Turn::free);
}

void Manager::restart(Index place, RulesThatNeed rules) {
  for (std::size_t i = 0; i < settings_.rules.size(); ++i) {
    if (!rules.has(settings_.rules[i].needs())) continue;
    Measured& measured = memories_[place].rules[i];
    measured.memory.restart(*settings_.rules[i].checker);
    measured.steps_since_update = 0;
    measured.sum = 0;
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
  memories_.resize(settings.is_per_drone() ? drones_ : 1);
  for (Memory& memory : memories_) {
    // The time since the last update goes on under another checker.
    const Time steps = memory.rules.empty() ? 0 : memory.rules.front().steps_since_update;
    memory.rules.assign(settings.rules.size(), {.memory = {}, .steps_since_update = steps});
  }
  readings_.resize(settings.rules.size());
}

}  // namespace dronetwin
