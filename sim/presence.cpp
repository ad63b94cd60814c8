#include "sim/presence.hpp"

#include <algorithm>
#include <functional>

namespace dronetwin {
namespace {

/// One that is present then. In the step of its arrival it has not moved yet.
PresentObject recorded(const Recording& recording, Index id, Time time) {
  const RecordedTrack& track = *recording.find(id);
  const Vec2 position = recording.position(track, time).value();
  return {id, position, position - recording.position(track, time - 1).value_or(position)};
}

}  // namespace

std::vector<PresentObject> present_objects(const State& state) {
  std::vector<PresentObject> objects(state.roster.count);
  for (Index place = 0; place < objects.size(); ++place)
    objects[place] = {state.roster.key(place), state.objects[place], state.velocities[place]};
  return objects;
}

void set_present_objects(std::span<const PresentObject> objects, State& state) {
  Roster& roster = state.roster;
  assert(roster.open && std::ranges::is_sorted(objects, {}, &PresentObject::key));
  if (objects.empty() || !std::ranges::equal(objects, roster.keys, {}, &PresentObject::key)) {
    const auto count = roster.count = static_cast<Index>(objects.size());
    roster.keys.resize(count);
    roster.by_parity.reset(4, count);
    for (Index place = 0; place < count; ++place) {
      roster.keys[place] = objects[place].key;
      set_bit(roster.by_parity.row(1 + objects[place].key % 2), place);
      set_bit(roster.by_parity.row(3), place);
    }
    for (Points* points : {&state.objects, &state.velocities, &state.headings})
      points->reset(count);
    state.sightings.reset(static_cast<Index>(state.actions.size()), count);
    drop_messages_about_absent_objects(state);
  }
  for (Index place = 0; place < roster.count; ++place) {
    state.objects.set(place, objects[place].position);
    state.velocities.set(place, objects[place].velocity);
  }
}

void change_present_objects(std::span<const PresentObject> objects, State& state) {
  if (std::ranges::equal(objects, state.roster.keys, {}, &PresentObject::key))
    return set_present_objects(objects, state);
  // These are kept, so that an update need not allocate.
  thread_local std::vector<Index> new_places;
  thread_local std::vector<Sighting> pairs;
  new_places.clear();
  auto next = objects.begin();
  for (const Index key : state.roster.keys) {
    while (next != objects.end() && next->key < key) ++next;
    const bool stays = next != objects.end() && next->key == key;
    new_places.push_back(stays ? static_cast<Index>(next - objects.begin()) : kNoIndex);
  }
  pairs.clear();
  const auto drones = static_cast<Index>(state.actions.size());
  for (Index drone = 0; drone < drones; ++drone) {
    for_each_bit(state.sightings.objects_of.row(drone), [&](Index place) {
      if (new_places[place] != kNoIndex) pairs.push_back(sighting(drone, new_places[place]));
    });
  }
  set_present_objects(objects, state);
  state.sightings.assign(pairs, drones, state.roster.count, state.sightings.k);
}

State with_unseen_objects_of(const State& twin, State reading) {
  const auto is_sensed = [&](Index place) {
    return place != kNoIndex && has_bit(reading.sightings.sensed.row(0), place);
  };
  if (!reading.roster.open) {
    for (Index place = 0; place < reading.roster.count; ++place) {
      if (is_sensed(place)) continue;
      for (const auto part : {&State::objects, &State::velocities, &State::headings})
        (reading.*part).set(place, (twin.*part)[place]);
    }
    return reading;
  }
  std::vector<PresentObject> objects = present_objects(reading);
  const auto is_reported = [&](const PresentObject& object) {
    return is_sensed(reading.roster.place(object.key));
  };
  std::erase_if(objects, std::not_fn(is_reported));
  std::ranges::remove_copy_if(present_objects(twin), std::back_inserter(objects), is_reported);
  std::ranges::sort(objects, {}, &PresentObject::key);
  change_present_objects(objects, reading);
  return reading;
}

void place_recorded_objects(const World& world, State& state) {
  std::vector<PresentObject> objects;
  for (const Recording::Stay& stay : world.recording->stays()) {
    if (stay.first <= state.time && stay.last >= state.time)
      objects.push_back(recorded(*world.recording, stay.id, state.time));
  }
  std::ranges::sort(objects, {}, &PresentObject::key);
  set_present_objects(objects, state);
}

void move_open_objects(const World& world, State& state) {
  thread_local std::vector<PresentObject> objects;  // kept, so that a step need not allocate
  objects.clear();
  const Time time = state.time + 1;
  for (Index place = 0; place < state.roster.count; ++place) {
    const Index key = state.roster.keys[place];
    if (!world.recording) {
      const Vec2 next = state.objects[place] + state.velocities[place];
      if (is_inside(next, world.size)) objects.push_back({key, next, state.velocities[place]});
    } else if (const auto next = world.recording->position(*world.recording->find(key), time)) {
      objects.push_back({key, *next, *next - state.objects[place]});
    }
  }
  const std::size_t staying = objects.size();
  for (const Recording::Stay& stay :
       world.recording ? world.recording->arrivals_at(time) : std::span<const Recording::Stay>()) {
    // A gap may begin and end between two steps.
    if (state.roster.place(stay.id) == kNoIndex)
      objects.push_back(recorded(*world.recording, stay.id, time));
  }
  if (objects.size() > staying) std::ranges::sort(objects, {}, &PresentObject::key);
  set_present_objects(objects, state);
}

Index count_lacking(const State& state, const State& other) {
  return static_cast<Index>(std::ranges::count_if(
      state.roster.keys, [&](Index key) { return other.roster.place(key) == kNoIndex; }));
}

}  // namespace dronetwin
