// The rule of Distributed Interactive Simulation (IEEE 1278).
#include "base/arithmetic.hpp"
#include "checkers/common.hpp"

namespace dronetwin {

namespace {

struct LastRecord {
  Index key = 0;
  Time time = 0;
  Vec2 position;
  Vec2 velocity;  ///< The record of a drone has none.

  double miss(const Offer& offer, Vec2 now) const {
    const Time age = offer.told.time - time;
    return age >= offer.heartbeat ? kOverdue
                                  : length(now - (position + velocity * static_cast<double>(age)));
  }
};

/// Both lists are in order of key.
struct LastRecords {
  std::vector<LastRecord> drones;
  std::vector<LastRecord> objects;
};

/// Gives the place that a key has in a list, or would have.
auto place_of_key(std::vector<LastRecord>& list, Index key) {
  return key < list.size() && list[key].key == key
             ? list.begin() + key
             : std::ranges::lower_bound(list, key, {}, &LastRecord::key);
}

void note_record(const LastRecord& record, std::vector<LastRecord>& list) {
  const auto place = place_of_key(list, record.key);
  *(place != list.end() && place->key == record.key ? place : list.emplace(place)) = record;
}

void note_records(const State& told, const Records& records, std::any& memory) {
  auto& [drones, objects] = remembered_in<LastRecords>(memory);
  for (const Index drone : records.drones_among(told.actions.size()))
    note_record({drone, told.time, told.drones[drone], {}}, drones);
  const auto note_object = [&, &list = objects](Index place) {
    note_record({told.roster.key(place), told.time, told.objects[place], told.velocities[place]},
                list);
  };
  for (Index place = 0; records.is_whole() && place < told.roster.count; ++place)
    note_object(place);
  for (const Index key : records.objects) {
    if (const Index place = told.roster.place(key); place != kNoIndex) note_object(place);
  }
  if (!told.roster.open) return;
  std::erase_if(objects, [&](const LastRecord& last) {
    return told.roster.place(last.key) == kNoIndex &&
           (records.is_of_the_fleet() || records.has_object(last.key));
  });
}

void score_misses(const Choice& now, RecordScores& scores) {
  const Offer& offer = now.offer;
  const State& told = offer.told;
  auto& [drones, objects] = remembered_in<LastRecords>(now.memory);
  const auto miss = [&](std::vector<LastRecord>& list, Index key, Vec2 position) {
    const auto last = place_of_key(list, key);
    return last != list.end() && last->key == key ? last->miss(offer, position) : kOverdue;
  };
  for (Index drone = 0; drone < now.world.drone_count(); ++drone)
    scores.drones[drone] = miss(drones, drone, told.drones[drone]);
  for (Index place = 0; place < told.roster.count; ++place)
    scores.objects[place] = miss(objects, told.roster.key(place), told.objects[place]);
  if (!told.roster.open) return;
  for (const LastRecord& last : objects) {
    // An object that is out of sight need not have left, so it is given up only after a heartbeat.
    const bool is_given_up = !offer.seen_only || told.time - last.time >= offer.heartbeat;
    if (is_given_up && told.roster.place(last.key) == kNoIndex)
      scores.departures.emplace_back(last.key, kOverdue);
  }
}

}  // namespace

extern const Checker kDeadReckoningChecker{
    .name = "dead-reckoning",
    .help = "Sends each drone or object that is this far from a straight line from its last record",
    .distance = {},
    .bytes = no_bytes,
    .threshold = 5,
    .thresholds =
        [](const World& world) {
          return spaced(0.5 * scale_of_lengths(world), 50 * scale_of_lengths(world), 21, true);
        },
    .needs = Needs::system,
    .reads = {.positions = true},
    .score = score_misses,
    .note_sent = note_records,
};

}  // namespace dronetwin
