#include "gui/model/moment.hpp"

namespace dronetwin {

void Trail::add(const State& state) {
  Places& places = ring_[added_++ % kLength];
  places.drones = state.drones;
  places.objects = state.objects;
}

void Moment::tick() {
  if (!recent.empty()) history.add(recent.back());
  if (recent.size() == kRecentTicks) recent.pop_front();
  physical_trail.add(worlds.physical());
  digital_trail.add(worlds.digital());
  const Tick tick = worlds.tick();
  recent.push_back(sample_of(worlds, tick));
  if (tick.updated) note_update();
}

void Moment::apply(const Change& change) {
  worlds.apply(change);
  if (change.key == "manager.checker") {
    // Distances in the old checker's units would only distort the chart.
    for (Sample& sample : recent) sample.distances.clear();
  }
  if (!change.key.empty()) return;
  recent.back().updated = true;
  ++recent.back().updates_so_far;
  note_update();
}

void Moment::note_update() {
  if (last_update != worlds.ticks()) update_before = last_update;
  last_update = worlds.ticks();
}

std::vector<Sample> Moment::whole_run() const {
  History whole = history;
  if (!recent.empty()) whole.add(recent.back());
  return whole.samples();
}

}  // namespace dronetwin
