// Loads an update that only some drones sent.
#include <cassert>
#include <map>

#include "sim/presence.hpp"
#include "twin/update.hpp"

namespace dronetwin {
namespace {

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

/// Gives `into` what the senders sensed in `from`, and what the others sensed in `before`, as far
/// as it has those objects.
void merge_sightings(const World& world, std::span<const Word> senders, const State& from,
                     const State& before, State& into) {
  thread_local std::vector<Sighting> pairs;  // kept, so that an update need not allocate
  pairs.clear();
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    const State& source = has_bit(senders, drone) ? from : before;
    for_each_bit(source.sightings.objects_of.row(drone), [&](Index object) {
      const Index place = place_in(into, source, object);
      if (place != kNoIndex) pairs.push_back(sighting(drone, place));
    });
  }
  into.sightings.assign(pairs, world.drone_count(), into.roster.count, world.model.k);
}

/// Adds the objects that these drones sensed. Drops those that the twin expected them to sense, but
/// that none of them did.
void align_roster(const State& from, std::span<const Index> drones, const State& before,
                  State& into) {
  std::map<Index, PresentObject> objects;
  for (const PresentObject& object : present_objects(before)) objects[object.key] = object;
  for (const Index drone : drones)
    for_each_bit(before.sightings.objects_of.row(drone),
                 [&](Index place) { objects.erase(before.roster.key(place)); });
  for (const Index drone : drones)
    for_each_bit(from.sightings.objects_of.row(drone), [&](Index place) {
      objects[from.roster.key(place)].key = from.roster.key(place);
    });
  std::vector<PresentObject> listed;
  listed.reserve(objects.size());
  for (const auto& entry : objects) listed.push_back(entry.second);
  set_present_objects(listed, into);
}

}  // namespace

std::vector<Word> Update::merge_into(const World& told, std::span<const Index> arrived,
                                     State& twin) const {
  assert(!senders.whole_world && twin.time == contents.time);
  std::vector<Word> drones(words_for(told.drone_count()));
  for (const Index drone : arrived) set_bit(drones, drone);
  std::optional<State> before;
  if (told.open) align_roster(contents, arrived, before.emplace(twin), twin);
  merge_sightings(told, drones, contents, before ? *before : twin, twin);
  if (strategy != UpdateStrategy::keep)
    twin.pheromones.take_links_of(drones,
                                  strategy == UpdateStrategy::all ? &contents.pheromones : nullptr);

  std::vector<Word> objects(words_for(std::max<Index>(twin.roster.count, 1)));
  for (const Index drone : arrived) {
    twin.drones.set(drone, contents.drones[drone]);
    twin.actions[drone] = contents.actions[drone];
    if (strategy == UpdateStrategy::all) twin.memories.assign(drone, contents.memories.of(drone));
    if (strategy == UpdateStrategy::clear) twin.memories.assign(drone, {});
    for_each_bit(twin.sightings.objects_of.row(drone),
                 [&](Index object) { set_bit(objects, object); });
  }
  for_each_bit(objects, [&](Index object) {
    const Index sent = place_in(contents, twin, object);
    for (const auto part : {&State::objects, &State::velocities, &State::headings})
      (twin.*part).set(object, (contents.*part)[sent]);
  });
  load_inboxes(drones, contents.messages, twin.messages);
  drop_messages_about_absent_objects(twin);
  return objects;
}

}  // namespace dronetwin
