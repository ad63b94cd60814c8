#include "gui/model/race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace dronetwin {

void Race::start_from(const Lockstep& present) {
  const ManagerSettings& manager = present.scenario().manager;
  const Rule& rule = manager.rules.front();
  fill_in_thresholds(rules, present.scenario().scene);
  if (std::exchange(started_from_, rule) == rule) return;
  at_equal_cost = at_equal_cost && manager.mode == ManagerMode::central;
  if (rule.checker->never_updates()) return;
  std::erase_if(rules, [&](const Rule& other) { return other.checker == rule.checker; });
  rules.insert(rules.begin(), rule.with_target(std::nullopt));
  rules.resize(std::min(rules.size(), kMostLanes));
  constexpr Time kTicksForARate = 50;
  const double so_far = static_cast<double>(present.metrics().updates) /
                        static_cast<double>(std::max<Time>(present.ticks(), 1));
  had_no_rate_ = present.ticks() < kTicksForARate;
  if (!had_no_rate_) rate = std::clamp(std::round(100 * so_far) / 100, 0.01, 1.0);
  rate = rule.target_rate.value_or(rate);
}

void Race::put_aside() {
  if (std::exchange(had_no_rate_, false) && rate == Race().rate) started_from_.reset();
}

std::vector<Rule> Race::entered_rules() const {
  std::vector<Rule> entered = rules;
  for (Rule& rule : entered) {
    if (at_equal_cost && !rule.checker->never_updates())
      rule = rule.with_target(Target{Target::Kind::rate, rate});
  }
  return entered;
}

bool Race::follow(const Scenario& script, Time tick, Deadline deadline) {
  Scenario course = script;
  std::erase_if(course.changes, [&](const Change& change) {
    return change.is_update() || change.sets_the_rule() ||
           (at_equal_cost && change.key == "manager.mode");
  });
  if (entered_rules() != lined_up_ || !(course == course_) || lanes_.front().worlds.ticks() > tick)
    line_up(course);
  while (lanes_.front().worlds.ticks() < tick) {
    for (Lane& lane : lanes_) lane.worlds.tick();
    if (lanes_.front().worlds.ticks() % stride_ == 0) record();
    if (has_passed(deadline)) break;
  }
  return lanes_.front().worlds.ticks() == tick;
}

void Race::line_up(const Scenario& course) {
  course_ = course;
  lined_up_ = entered_rules();
  lanes_.clear();
  stride_ = 1;
  Scenario scenario = course;
  for (const Rule& rule : lined_up_) {
    scenario.manager = course.manager;
    scenario.manager.rules = {rule};
    if (rule.checker->needs_ensemble) scenario.manager.twin = &kEnsembleTwin;
    if (rule.checker->needs_ensemble || at_equal_cost) scenario.manager.mode = ManagerMode::central;
    lanes_.push_back({Lockstep(scenario)});
  }
}

void Race::record() {
  constexpr std::size_t kMostPoints = 512;
  for (Lane& lane : lanes_) {
    const auto time = static_cast<double>(lane.worlds.physical().time);
    lane.updates.push_back({time, static_cast<double>(lane.worlds.metrics().updates)});
    lane.error.push_back({time, lane.worlds.metrics().error.value_or(0)});
  }
  if (lanes_.front().updates.size() < kMostPoints) return;
  stride_ *= 2;
  for (Lane& lane : lanes_) {
    for (std::vector<Vec2>* points : {&lane.updates, &lane.error}) {
      for (std::size_t i = 0; i < kMostPoints / 2; ++i) (*points)[i] = (*points)[2 * i + 1];
      points->resize(kMostPoints / 2);
    }
  }
}

Race::Standing Race::standing(const Lane& lane) const {
  const Metrics own = lane.worlds.metrics();
  if (!own.error || lane.worlds.ticks() == 0) return {};
  if (at_equal_cost) {
    // A checker that sees no difference cannot spend its updates, so those decide a tie.
    const auto rank = [](const Lane& of) {
      return std::pair(of.worlds.metrics().error, of.worlds.metrics().updates);
    };
    const auto best = rank(*std::ranges::min_element(lanes_, {}, rank));
    if (rank(lane) == best)
      return {std::ranges::count(lanes_, best, rank) > 1 ? "tied" : "★ least error", true};
    if (own.error == best.first) return {"more updates"};
    return {best.first > 0 ? fmt::format("{:.0f}% more", 100 * (*own.error / *best.first - 1))
                           : "more error"};
  }
  const bool is_beaten = std::ranges::any_of(lanes_, [&](const Lane& rival) {
    const Metrics other = rival.worlds.metrics();
    return other.updates <= own.updates && other.error <= own.error &&
           (other.updates < own.updates || other.error < own.error);
  });
  return {is_beaten ? "beaten" : "★ unbeaten", !is_beaten};
}

}  // namespace dronetwin
