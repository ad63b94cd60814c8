#include "gui/model/moment.hpp"

namespace dronetwin {

void Trail::add(const State& state) {
  Places& places = ring_[added_++ % kLength];
  places.drones = state.drones;
  places.objects = state.objects;
  places.roster = state.roster;
}

void Moment::tick() {
  if (!recent.empty()) history.add(recent.back());
  if (recent.size() == kRecentTicks) recent.pop_front();
  physical_trail.add(worlds.physical());
  digital_trail.add(worlds.digital());
  const Checker* checker = worlds.scenario().manager.rules.front().checker;
  const Tick tick = worlds.tick();
  recent.push_back(sample_of(worlds, tick));
  if (tick.updated) note_update();
  if (tick.arrived > 0) note_arrival();
  forget_distances_unless(checker);
}

void Moment::follow(std::shared_ptr<const Scenario> script) {
  const Checker* checker = worlds.scenario().manager.rules.front().checker;
  const Tally before = worlds.driver().follower().tally();
  const bool updated = worlds.follow(std::move(script));
  const Tally& after = worlds.driver().follower().tally();
  if (recent.empty()) return;
  Sample& present = recent.back();
  const Sample changed = sample_of(worlds, {});
  present.updated = present.updated || updated;
  present.updates_so_far = changed.updates_so_far;
  present.bias = changed.bias;
  present.account = changed.account;
  present.thresholds = changed.thresholds;
  present.age = worlds.twin().age();
  present.ticks_out = changed.ticks_out;
  present.ticks_stalled = changed.ticks_stalled;
  present.lost_update = present.lost_update || after.losses > before.losses;
  if (updated) note_update();
  if (after.arrivals > before.arrivals) note_arrival();
  forget_distances_unless(checker);
}

// In another checker's units they would only distort the chart.
void Moment::forget_distances_unless(const Checker* checker) {
  if (worlds.scenario().manager.rules.front().checker == checker) return;
  for (Sample& sample : recent) sample.forget_distances();
  history.forget_distances();
}

void Moment::note_update() {
  if (last_update != worlds.ticks()) update_before = last_update;
  last_update = worlds.ticks();
}

void Moment::note_arrival() {
  last_arrival = worlds.ticks();
  updates.note_arrival(worlds);
}

std::vector<Sample> Moment::whole_run() const {
  History whole = history;
  if (!recent.empty()) whole.add(recent.back());
  return whole.samples();
}

}  // namespace dronetwin
