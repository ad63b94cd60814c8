#include "gui/model/race.hpp"

#include <algorithm>

namespace dronetwin {

bool Race::follow(const Scenario& script, Time tick, Deadline deadline) {
  Scenario course = script;
  std::erase_if(course.changes,
                [](const Change& change) { return change.is_update() || change.sets_the_rule(); });
  if (rules != lined_up_ || !(course == course_) || lanes_.front().worlds.ticks() > tick)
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
  lined_up_ = rules;
  lanes_.clear();
  stride_ = 1;
  Scenario scenario = course;
  for (const Rule& rule : rules) {
    scenario.manager = course.manager;
    scenario.manager.rules = {rule};
    if (rule.checker->needs_ensemble) {
      scenario.manager.twin = TwinKind::ensemble;
      scenario.manager.mode = ManagerMode::central;
    }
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

bool Race::unbeaten(const Lane& lane) const {
  const Metrics own = lane.worlds.metrics();
  return std::ranges::none_of(lanes_, [&](const Lane& rival) {
    const Metrics other = rival.worlds.metrics();
    return other.updates <= own.updates && other.error <= own.error &&
           (other.updates < own.updates || other.error < own.error);
  });
}

}  // namespace dronetwin
