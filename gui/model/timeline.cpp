#include "gui/model/timeline.hpp"

#include <algorithm>
#include <utility>

namespace dronetwin {
namespace {

Scenario without_changes(Scenario scenario) {
  scenario.changes.clear();
  return scenario;
}

std::size_t checkpoints_that_fit(const Scene& scene) {
  constexpr std::size_t kMostBytes = 200'000'000;
  const std::size_t trail =
      Trail::kLength * sizeof(Vec2) * (scene.drones.size() + scene.objects.size());
  return std::clamp<std::size_t>(
      kMostBytes / (2 * (state_bytes(scene.drones.size(), scene.objects.size()) + trail)), 2, 128);
}

}  // namespace

Timeline::Timeline(const Scenario& script)
    : script_(script),
      now_(without_changes(script)),
      checkpoints_{now_},
      most_checkpoints_(checkpoints_that_fit(script.scene)) {}

void Timeline::seek(Time tick) {
  goal_ = std::max<Time>(tick, 0);
  stop_at_update_ = false;
  if (furthest_ && goal_ >= furthest_->worlds.ticks()) {
    now_ = *std::exchange(furthest_, std::nullopt);
    return;
  }
  const Moment& start =
      checkpoints_[std::min<std::size_t>(goal_ / stride_, checkpoints_.size() - 1)];
  if (this->tick() <= goal_ && this->tick() >= start.worlds.ticks()) return;
  if (!furthest_) furthest_ = std::move(now_);
  now_ = start;
}

void Timeline::seek_previous_update() {
  seek(now_.last_update < tick() ? now_.last_update : now_.update_before);
}

void Timeline::seek_next_update() {
  goal_ = std::max(furthest().worlds.ticks(), script_.steps);
  if (goal_ == tick()) goal_ += script_.steps;
  stop_at_update_ = true;
}

void Timeline::work(Deadline deadline) {
  while (seeking()) {
    advance();
    if (stop_at_update_ && now_.last_update == tick()) stop_seeking();
    if (has_passed(deadline)) return;
  }
}

void Timeline::advance() {
  now_.tick();
  for (const Change& change : std::ranges::equal_range(script_.changes, tick(), {}, &Change::after))
    now_.apply(change);
  if (furthest_ && furthest_->worlds.ticks() == tick()) furthest_.reset();
  keep_checkpoint();
}

// Checkpoint i is at tick i * stride. When there are too many, every other one goes.
void Timeline::keep_checkpoint() {
  if (tick() != std::ssize(checkpoints_) * stride_) return;
  checkpoints_.push_back(now_);
  if (checkpoints_.size() <= most_checkpoints_) return;
  stride_ *= 2;
  std::erase_if(checkpoints_,
                [&](const Moment& moment) { return moment.worlds.ticks() % stride_ != 0; });
}

void Timeline::change(Change change) {
  change.after = tick();
  std::erase_if(script_.changes, [&](const Change& later) { return later.after > tick(); });
  std::erase_if(checkpoints_, [&](const Moment& later) { return later.worlds.ticks() >= tick(); });
  furthest_.reset();
  now_.apply(change);
  script_.changes.push_back(std::move(change));
  keep_checkpoint();
}

}  // namespace dronetwin
