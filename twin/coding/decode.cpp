#include "sim/presence.hpp"
#include "sim/step.hpp"
#include "twin/coding/compact.hpp"
#include "twin/coding/compact_records.hpp"

namespace dronetwin {

namespace {

/// What the drones' records hold beside their places in the arrays.
struct Gathered {
  std::vector<Pheromones::Link> links;
  std::vector<Message> messages;
  std::vector<std::pair<Index, Index>> sightings;  ///< Each is a drone and a key.
  std::vector<PresentObject> objects;
  DroneRecord record;
};

void blank_out(const World& world, Time time, State& contents) {
  contents.time = time;
  contents.roster.open = world.open;
  contents.drones.reset(world.drone_count());
  contents.actions.assign(world.drone_count(), {});
  contents.messages.clear();
  contents.memories = world.blank_memories;
  if (world.open) return;
  contents.roster.count = world.object_count();
  for (Points* points : {&contents.objects, &contents.velocities, &contents.headings})
    points->reset(world.object_count());
}

void read_drones(BitReader& reader, const PacketLayout& layout, const Records& records,
                 Gathered& gathered, State& contents) {
  DroneRecord& record = gathered.record;
  for (const Index drone : records.drones_among(layout.world.drone_count())) {
    record.drone = drone;
    record.position = {};
    record.action = {};
    code_drone(reader, layout, record);
    contents.drones.set(drone, record.position);
    contents.actions[drone] = record.action;
    if (layout.parts.memories) contents.memories.assign(drone, record.memory);
    for (std::size_t i = 0; layout.parts.pheromones && i < record.linked.size(); ++i) {
      const Index other = record.linked[i];
      require(reader, other > drone || !records.has_drone(other), "a link is repeated");
      gathered.links.push_back({drone, other, record.weights[i]});
    }
    for (std::size_t i = 0; layout.parts.sightings && i < record.sensed.size(); ++i)
      gathered.sightings.emplace_back(drone, record.sensed[i]);
    if (layout.parts.messages)
      std::ranges::copy(record.inbox, std::back_inserter(gathered.messages));
  }
}

void read_objects(BitReader& reader, const PacketLayout& layout, const Records& records,
                  std::vector<PresentObject>& present, State& contents) {
  const World& world = layout.world;
  const bool is_listed = world.open || !records.is_whole();
  const std::size_t count = !layout.parts.positions ? 0
                            : is_listed             ? records.objects.size()
                                                    : world.object_count();
  for (Index i = 0; i < count; ++i) {
    ObjectRecord record{.key = is_listed ? records.objects[i] : i, .position = {}, .motion = {}};
    code_object(reader, layout, world.open && records.scope == Scope::chosen, record);
    if (world.open) {
      if (record.is_present) present.push_back({record.key, record.position, record.motion});
      continue;
    }
    contents.objects.set(record.key, record.position);
    contents.headings.set(record.key, record.motion);
    contents.velocities.set(record.key, record.motion * world.speed(record.key));
  }
  if (world.open) set_present_objects(present, contents);
}

/// Without sightings in the packet, they are worked out from its positions.
void fill_in_sightings(const PacketLayout& layout, const Records& records, const Gathered& gathered,
                       State& contents) {
  const World& world = layout.world;
  contents.sightings.reset(world.drone_count(), contents.roster.count);
  if (!layout.parts.sightings && records.is_whole()) return sense(world, contents);
  thread_local std::vector<Sighting> pairs;  // kept, so that a packet need not allocate
  pairs.clear();
  for (const auto& [drone, key] : gathered.sightings) {
    if (const Index place = contents.roster.place(key); place != kNoIndex)
      pairs.push_back(sighting(drone, place));
  }
  contents.sightings.assign(pairs, world.drone_count(), contents.roster.count, world.model.k);
}

}  // namespace

Records read_packet(std::span<const std::uint8_t> packet, const Format& format, const World& world,
                    Time now, State& contents) {
  BitReader reader(packet);
  Records records;
  code_header(reader, format, world, records, now);
  if (records.scope == Scope::sensed) {
    const std::span<const Index> everyone = kWholeWorld.drones_among(world.drone_count());
    records.drones.assign(everyone.begin(), everyone.end());
  }
  const PacketLayout layout{world, format.bits, format.parts_of(records.scope), now};
  Index covered = 0;
  Index present = 0;
  if (layout.parts.utility) code_utility(reader, world, covered, present);

  thread_local Gathered gathered;  // kept, so that a packet need not allocate
  gathered.links.clear();
  gathered.messages.clear();
  gathered.sightings.clear();
  gathered.objects.clear();
  blank_out(world, now, contents);
  read_drones(reader, layout, records, gathered, contents);
  read_objects(reader, layout, records, gathered.objects, contents);
  require(reader, reader.is_at_end(), "the packet goes on after its last record");

  contents.pheromones = Pheromones(world.drone_count(), gathered.links);
  std::ranges::sort(gathered.messages,
                    [](const Message& a, const Message& b) { return posted_before(a, b); });
  for (const Message& message : gathered.messages) contents.messages.post(message);
  fill_in_sightings(layout, records, gathered, contents);
  if (layout.parts.utility) contents.sightings.covered = std::min(covered, contents.roster.count);
  if (!records.is_whole()) return records;
  drop_messages_about_absent_objects(contents);
  return kWholeWorld;
}

}  // namespace dronetwin
