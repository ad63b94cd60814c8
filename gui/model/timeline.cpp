#include "gui/model/timeline.hpp"

#include <algorithm>
#include <utility>

#include "io/scene/settings.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

std::size_t checkpoints_that_fit(const Scenario& scenario) {
  constexpr double kMostBytes = 200e6;
  const std::size_t drones = scenario.scene.drones.size();
  const std::size_t objects = scenario.scene.most_objects();
  const double worlds =
      (1 + states_of_a_twin(scenario)) * static_cast<double>(state_bytes(scenario));
  const std::size_t trails = 2 * Trail::kLength * sizeof(Vec2) * (drones + objects);
  return static_cast<std::size_t>(
      std::clamp(kMostBytes / (worlds + static_cast<double>(trails)), 2.0, 128.0));
}

}  // namespace

Timeline::Timeline(const Scenario& script)
    : script_(std::make_shared<const Scenario>(script)), now_(script), checkpoints_{now_} {}

Timeline::Timeline(const Bookmark& mark) : Timeline(*mark.script) {
  seek(std::max(mark.furthest, mark.tick));
  if (seeking()) back_to_ = mark.tick;
}

Timeline::Bookmark Timeline::bookmark() const {
  return {script_, goal(), std::max(goal_, furthest().worlds.ticks())};
}

Time Timeline::last_tick() const { return steps_left(script().scene).value_or(kMostSteps); }

void Timeline::seek(Time tick) {
  goal_ = std::clamp<Time>(tick, 0, last_tick());
  stop_at_update_ = false;
  back_to_.reset();
  if (furthest_ && goal_ >= furthest_->worlds.ticks()) {
    now_ = *std::exchange(furthest_, std::nullopt);
    return;
  }
  const Moment& start = checkpoints_[std::min(as_size(goal_ / stride_), checkpoints_.size() - 1)];
  if (this->tick() <= goal_ && this->tick() >= start.worlds.ticks()) return;
  if (!furthest_) furthest_ = std::move(now_);
  now_ = start;
  now_.follow(script_);
}

void Timeline::seek_previous_update() {
  seek(now_.last_update < tick() ? now_.last_update : now_.update_before);
}

void Timeline::seek_next_update() {
  goal_ = std::max(furthest().worlds.ticks(), script().steps);
  if (goal_ == tick()) goal_ += script().steps;
  goal_ = std::min(goal_, last_tick());
  stop_at_update_ = true;
  back_to_.reset();
}

void Timeline::work(Deadline deadline) {
  while (seeking()) {
    advance();
    if (stop_at_update_ && now_.last_update == tick()) stop_seeking();
    if (back_to_ && !seeking()) seek(*back_to_);
    if (has_passed(deadline)) return;
  }
}

void Timeline::advance() {
  now_.tick();

  if (furthest_ && furthest_->worlds.ticks() == tick()) furthest_.reset();
  keep_checkpoint();
}

// Checkpoint i is at tick i * stride. When there are too many, every other one goes.
void Timeline::keep_checkpoint() {
  if (tick() != std::ssize(checkpoints_) * stride_) return;
  checkpoints_.push_back(now_);
  if (checkpoints_.size() <= checkpoints_that_fit(now_.worlds.scenario())) return;
  stride_ *= 2;
  std::erase_if(checkpoints_,
                [&](const Moment& moment) { return moment.worlds.ticks() % stride_ != 0; });
}

void Timeline::go_on_with(Scenario changed) {
  std::erase_if(checkpoints_, [&](const Moment& later) { return later.worlds.ticks() >= tick(); });
  furthest_.reset();
  script_ = std::make_shared<const Scenario>(std::move(changed));
  now_.follow(script_);
  keep_checkpoint();
}

void Timeline::merge_changes() {
  const std::vector<Change>& changes = script().changes;
  std::vector<Change> merged;
  std::optional<Time> first;
  for (const Change& change : changes) {
    if (!merged.empty() && !change.is_update() && merged.back().key == change.key &&
        merged.back().after == change.after) {
      merged.pop_back();
      first = first.value_or(change.after);
    }
    merged.push_back(change);
  }
  if (!first) return;
  Scenario changed = script();
  changed.changes = std::move(merged);
  script_ = std::make_shared<const Scenario>(std::move(changed));
  // The values in between may have left traces, which the merged script would not repeat.
  std::erase_if(checkpoints_, [&](const Moment& later) { return later.worlds.ticks() >= *first; });
  furthest_.reset();
  now_ = checkpoints_.back();
  now_.follow(script_);
}

}  // namespace dronetwin
