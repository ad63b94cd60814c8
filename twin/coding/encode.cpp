#include "twin/coding/compact.hpp"
#include "twin/coding/compact_records.hpp"

namespace dronetwin {

namespace {

void fill_in(const Encoder& from, const PacketLayout& layout, const Records& records, Index drone,
             DroneRecord& record) {
  const State& state = from.state;
  const Parts& parts = layout.parts;
  record.drone = drone;
  record.position = state.drones[drone];
  if (parts.actions) record.action = state.actions[drone];
  if (parts.sightings) {
    record.sensed.clear();
    for_each_bit(state.sightings.objects_of.row(drone),
                 [&](Index place) { record.sensed.push_back(state.roster.key(place)); });
  }
  if (parts.pheromones) {
    record.linked.clear();
    record.weights.clear();
    state.pheromones.for_each_link(
        drone, [&, faintest = layout.faintest_weight()](Index other, double weight) {
          if (weight < faintest || (other < drone && records.has_drone(other))) return;
          record.linked.push_back(other);
          record.weights.push_back(weight);
        });
  }
  if (parts.memories)
    record.memory.assign(state.memories.of(drone).begin(), state.memories.of(drone).end());
  if (parts.messages)
    record.inbox.assign(from.inboxes.of(drone).begin(), from.inboxes.of(drone).end());
}

ObjectRecord object_record(const State& state, Index key) {
  const Index place = state.roster.place(key);
  if (place == kNoIndex) return {.key = key, .is_present = false, .position = {}, .motion = {}};
  return {key, true, state.objects[place],
          state.roster.open ? state.velocities[place] : state.headings[place]};
}

// These are kept, so that a packet need not allocate.
thread_local Records listed;
thread_local DroneRecord drone_record;

void put(const Encoder& from, const Records& records, auto& stream) {
  const auto& [format, world, state, inboxes] = from;
  listed = records;
  if (records.is_whole()) listed.objects = state.roster.keys;
  PacketLayout layout{world, format.bits, format.parts_of(records.scope), state.time};
  code_header(stream, format, world, listed, layout.time);
  Index covered = state.sightings.covered;
  Index present = state.roster.count;
  if (layout.parts.utility) code_utility(stream, world, covered, present);
  for (const Index drone : records.drones_among(world.drone_count())) {
    fill_in(from, layout, records, drone, drone_record);
    code_drone(stream, layout, drone_record);
  }
  if (!layout.parts.positions) return;
  const std::size_t count = records.is_whole() ? state.roster.count : records.objects.size();
  for (Index i = 0; i < count; ++i) {
    ObjectRecord record =
        object_record(state, records.is_whole() ? state.roster.key(i) : records.objects[i]);
    code_object(stream, layout, world.open && records.scope == Scope::chosen, record);
  }
}

}  // namespace

std::vector<std::uint8_t> Encoder::write(const Records& records) const {
  BitWriter writer;
  put(*this, records, writer);
  return std::move(writer).finish();
}

std::uint64_t Encoder::bytes(const Records& records) const {
  BitCounter counter;
  put(*this, records, counter);
  return counter.bytes();
}

void Encoder::measure_each(RecordSizes& sizes) const {
  // What a record adds to the packet's list depends on the others, so this is a usual amount.
  constexpr double kBytesInTheList = 0.5;
  const auto size_of = [](const auto& code) {
    BitCounter counter;
    code(counter);
    return static_cast<double>(counter.length()) / 8;
  };
  const Records none{Scope::chosen};
  const PacketLayout layout{world, format.bits, format.parts_of(Scope::chosen), state.time};
  const auto object_size = [&](ObjectRecord record) {
    return kBytesInTheList +
           size_of([&](BitCounter& counter) { code_object(counter, layout, world.open, record); });
  };
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    fill_in(*this, layout, none, drone, drone_record);
    sizes.drones[drone] = kBytesInTheList + size_of([&](BitCounter& counter) {
                            code_drone(counter, layout, drone_record);
                          });
  }
  for (Index place = 0; place < state.roster.count; ++place)
    sizes.objects[place] = object_size(object_record(state, state.roster.key(place)));
  sizes.departure = object_size({.is_present = false, .position = {}, .motion = {}});
  sizes.packet = static_cast<double>(bytes(none));
}

}  // namespace dronetwin
