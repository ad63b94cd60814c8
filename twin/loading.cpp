#include "twin/loading.hpp"

#include <cassert>

#include "sim/presence.hpp"
#include "sim/step.hpp"

namespace dronetwin {

namespace {

/// A compact update that clears the twin's knowledge holds no messages, and so leaves it none.
bool replaces_messages(const Format& format) {
  return format.parts.messages || (!format.is_exact() && format.strategy == UpdateStrategy::clear);
}

void load_whole(const World& told, const Format& format, const State& from, State& twin) {
  // The binding stops compiling if `State` gets a member that is not loaded here.
  const auto& [time, roster, drones, objects, velocities, headings, sightings, actions, messages,
               pheromones, memories] = from;
  twin.time = time;
  twin.roster = roster;
  twin.drones = drones;
  twin.objects = objects;
  twin.velocities = velocities;
  twin.headings = headings;
  twin.sightings = sightings;
  if (format.is_exact() || format.parts.actions) twin.actions = actions;
  if (replaces_messages(format)) {
    twin.messages = messages;
  } else {
    drop_messages_about_absent_objects(twin);
  }
  // Even `clear` copies these, since a twin that is new has none of the right size.
  const bool clears = format.strategy == UpdateStrategy::clear;
  if (format.parts.pheromones || clears) twin.pheromones = pheromones;
  if (format.parts.memories || clears) twin.memories = memories;
  if (!twin.memories.has_shape_of(told.blank_memories))
    twin.memories.take_shape_of(told.blank_memories);
  if (!clears) return;
  twin.pheromones.clear();
  twin.memories.clear();
}

void load_inboxes(std::span<const Word> drones, const Mailbag& from, Mailbag& into) {
  thread_local Mailbag own;  // kept, so that an update need not allocate
  own = into;
  into.clear();
  // Both are in order already.
  const std::span<const Message> kept = own.all();
  auto next = kept.begin();
  const auto keep_until = [&](const Message* message) {
    for (; next != kept.end() && (message == nullptr || posted_before(*next, *message)); ++next) {
      if (!has_bit(drones, next->to)) into.post(*next);
    }
  };
  for (const Message& message : from.all()) {
    if (!has_bit(drones, message.to)) continue;
    keep_until(&message);
    into.post(message);
  }
  keep_until(nullptr);
}

/// Gives the twin what these drones sensed, as far as it has those objects.
void load_sightings(const World& world, std::span<const Word> drones, const State& from,
                    State& twin) {
  thread_local std::vector<Sighting> pairs;  // kept, so that an update need not allocate
  pairs.clear();
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    const State& source = has_bit(drones, drone) ? from : twin;
    for_each_bit(source.sightings.objects_of.row(drone), [&](Index object) {
      const Index place = place_in(twin, source, object);
      if (place != kNoIndex) pairs.push_back(sighting(drone, place));
    });
  }
  twin.sightings.assign(pairs, world.drone_count(), twin.roster.count, world.model.k);
}

/// Adds the objects that are new, and drops those that have left. If the update has all that its
/// drones sensed, it also drops any other object that the twin expected them to sense.
void load_roster(const World& told, const Records& records, const State& from, State& twin) {
  const auto is_as_listed = [&](Index key) {
    return (from.roster.place(key) == kNoIndex) == (twin.roster.place(key) == kNoIndex);
  };
  if (!records.is_what_was_sensed() && std::ranges::all_of(records.objects, is_as_listed)) return;
  thread_local std::vector<PresentObject> objects;  // kept, so that an update need not allocate
  objects.clear();
  std::vector<Word> missed(words_for(twin.roster.count));
  for (std::size_t i = 0; records.is_what_was_sensed() && i < records.drones.size(); ++i)
    for_each_bit(twin.sightings.objects_of.row(records.drones[i]),
                 [&](Index place) { set_bit(missed, place); });
  // The whole fleet also says where it has looked, which may not be where the twin's drones did.
  for (Index place = 0; records.is_of_the_fleet() && place < twin.roster.count; ++place) {
    if (has_bit(missed, place) && !in_range_of_any_drone(told, from, twin.objects[place]))
      clear_bit(missed, place);
  }
  Index place = 0;
  const auto keep_below = [&](Index key) {
    for (; place < twin.roster.count && twin.roster.keys[place] < key; ++place) {
      if (!has_bit(missed, place))
        objects.push_back({twin.roster.keys[place], twin.objects[place], twin.velocities[place]});
    }
  };
  for (const Index key : records.objects) {
    keep_below(key);
    if (place < twin.roster.count && twin.roster.keys[place] == key) ++place;
    if (from.roster.place(key) != kNoIndex) objects.push_back({key, {}, {}});
  }
  keep_below(kNoIndex);
  change_present_objects(objects, twin);
}

/// Loads all but the positions.
void load_minds(const World& told, const Format& format, const Records& records, const State& from,
                State& twin) {
  const bool has_activity = format.brings_activity(records.scope);
  const bool clears = format.strategy == UpdateStrategy::clear;
  if (!has_activity && !clears && !format.parts.pheromones && !format.parts.memories &&
      !format.parts.messages)
    return;
  thread_local std::vector<Word> drones;  // kept, so that an update need not allocate
  drones.assign(words_for(told.drone_count()), 0);
  for (const Index drone : records.drones) {
    set_bit(drones, drone);
    if (has_activity) twin.actions[drone] = from.actions[drone];
    if (format.parts.memories) twin.memories.assign(drone, from.memories.of(drone));
    if (clears) twin.memories.assign(drone, {});
  }
  if (has_activity) load_sightings(told, drones, from, twin);
  if (format.parts.pheromones || clears)
    twin.pheromones.take_links_of(drones, clears ? nullptr : &from.pheromones);
  if (!replaces_messages(format)) return;
  load_inboxes(drones, from.messages, twin.messages);
  drop_messages_about_absent_objects(twin);
}

}  // namespace

void load_records(const World& told, const Format& format, const Records& records,
                  const State& from, State& twin) {
  if (records.is_whole()) return load_whole(told, format, from, twin);
  assert(twin.time == from.time);
  if (told.open) load_roster(told, records, from, twin);
  for (const Index drone : records.drones) twin.drones.set(drone, from.drones[drone]);
  for (const Index key : records.objects) {
    const Index sent = from.roster.place(key);
    if (sent == kNoIndex) continue;
    const Index place = twin.roster.place(key);
    for (const auto part : {&State::objects, &State::velocities, &State::headings})
      (twin.*part).set(place, (from.*part)[sent]);
  }
  load_minds(told, format, records, from, twin);
  if (records.is_of_the_fleet())
    twin.sightings.covered = std::min(from.sightings.covered, twin.roster.count);
}

}  // namespace dronetwin
