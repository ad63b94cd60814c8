#include "gui/model/race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/model/manager_choices.hpp"

namespace dronetwin {
namespace {

/// Gives a course under one rule. What that rule needs holds from the first tick to the last.
Scenario course_under(const Rule& rule, Scenario course) {
  const auto drop_changes_of = [&](std::string_view key) {
    std::erase_if(course.changes, [&](const Change& change) { return change.key == key; });
  };
  course.manager.rules = {rule};
  if (rule.checker->needs_ensemble) {
    course.manager.twin = &kEnsembleTwin;
    drop_changes_of("manager.twin");
  }
  if (rule.checker->chooses_records()) {
    course.manager.window = 1;
    drop_changes_of("manager.window");
  }
  if (rule.checker->chooses_records() || rule.target()) {
    course.manager.mode = ManagerMode::central;
    drop_changes_of("manager.mode");
  }
  return course;
}

}  // namespace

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
  had_no_rate_ = present.ticks() < kTicksForARate;
  bytes = first_target(Target::Kind::bytes, manager).value;
  if (!had_no_rate_) {
    const Metrics so_far = present.metrics();
    const auto ticks = static_cast<double>(present.ticks());
    rate =
        std::clamp(std::round(100 * static_cast<double>(so_far.updates) / ticks) / 100, 0.01, 1.0);
    bytes = std::max(std::round(static_cast<double>(so_far.bytes_total()) / ticks), 1.0);
  }
  rate = rule.target_rate.value_or(rate);
  bytes = rule.target_bytes.value_or(bytes);
  if (rule.target()) prefers_bytes = rule.target_bytes.has_value();
}

void Race::put_aside() {
  if (std::exchange(had_no_rate_, false) && rate == Race().rate) started_from_.reset();
}

std::vector<Rule> Race::entered_rules() const {
  std::vector<Rule> entered = rules;
  const Target target =
      counts_bytes() ? Target{Target::Kind::bytes, bytes} : Target{Target::Kind::rate, rate};
  for (Rule& rule : entered) {
    if (at_equal_cost && !rule.checker->never_updates()) rule = rule.with_target(target);
  }
  return entered;
}

bool Race::follow(const Scenario& script, Time tick, Deadline deadline) {
  Scenario course = script;
  std::erase_if(course.changes,
                [&](const Change& change) { return change.is_update() || change.sets_the_rule(); });
  if (entered_rules() != lined_up_ || counts_bytes() != lined_up_in_bytes_ ||
      !(course == course_) || lanes_.front().worlds.ticks() > tick)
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
  lined_up_in_bytes_ = counts_bytes();
  lanes_.clear();
  stride_ = 1;
  for (const Rule& rule : lined_up_) lanes_.push_back({Lockstep(course_under(rule, course))});
}

std::uint64_t Race::cost_of(const Lane& lane) const {
  const Metrics metrics = lane.worlds.metrics();
  return lined_up_in_bytes_ ? metrics.bytes_total() : metrics.updates;
}

void Race::record() {
  constexpr std::size_t kMostPoints = 512;
  for (Lane& lane : lanes_) {
    const auto time = static_cast<double>(lane.worlds.physical().time);
    lane.cost.push_back({time, static_cast<double>(cost_of(lane))});
    lane.error.push_back({time, lane.worlds.metrics().error.value_or(0)});
  }
  if (lanes_.front().cost.size() < kMostPoints) return;
  stride_ *= 2;
  for (Lane& lane : lanes_) {
    for (std::vector<Vec2>* points : {&lane.cost, &lane.error}) {
      for (std::size_t i = 0; i < kMostPoints / 2; ++i) (*points)[i] = (*points)[2 * i + 1];
      points->resize(kMostPoints / 2);
    }
  }
}

Race::Standing Race::standing(const Lane& lane) const {
  const Metrics own = lane.worlds.metrics();
  if (!own.error || lane.worlds.ticks() == 0) return {};
  if (at_equal_cost) {
    // A checker that sees no difference cannot spend its allowance, so the cost decides a tie.
    const auto rank = [this](const Lane& of) {
      return std::pair(of.worlds.metrics().error, cost_of(of));
    };
    const auto best = rank(*std::ranges::min_element(lanes_, {}, rank));
    if (rank(lane) == best)
      return {std::ranges::count(lanes_, best, rank) > 1 ? "tied" : "★ least error", true};
    if (own.error == best.first) return {lined_up_in_bytes_ ? "more bytes" : "more updates"};
    return {best.first > 0 ? fmt::format("{:.0f}% more", 100 * (*own.error / *best.first - 1))
                           : "more error"};
  }
  const bool is_beaten = std::ranges::any_of(lanes_, [&](const Lane& rival) {
    const Metrics other = rival.worlds.metrics();
    return cost_of(rival) <= cost_of(lane) && other.error <= own.error &&
           (cost_of(rival) < cost_of(lane) || other.error < own.error);
  });
  return {is_beaten ? "beaten" : "★ unbeaten", !is_beaten};
}

}  // namespace dronetwin
