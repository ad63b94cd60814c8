#pragma once

#include "twin/coding/fields.hpp"
#include "twin/coding/format.hpp"

// One function for each kind of record writes it, reads it and measures it. docs/updates.md
// describes the layout.
namespace dronetwin {

/// What a reader knows of a packet before it meets a record.
struct PacketLayout {
  const World& world;
  Index bits;
  Parts parts;
  Time time;

  /// Velocities are finer than positions, since their error grows from tick to tick.
  double move_step() const { return std::max(world.size.x, world.size.y) / last_level(bits) / 2; }
  unsigned move_order() const { return bits > 5 ? bits - 5 : 0; }
  Index weight_digits() const { return bits > 5 ? bits - 4 : 1; }
  /// A link below this is nearly 0, and is left out. It is a power of two, so rounding keeps a
  /// weight on its side.
  double faintest_weight() const {
    const double deposit = world.model.deposit;
    return std::ldexp(1.0,
                      (deposit > 0 ? std::ilogb(deposit) : 0) - static_cast<int>(weight_digits()));
  }
};

struct DroneRecord {
  Index drone = 0;  ///< The packet's list names it.
  Vec2 position;
  Action action;
  std::vector<Index> sensed;
  std::vector<Index> linked;  ///< A link between two drones of the packet comes with the first.
  std::vector<double> weights;
  std::vector<double> memory;
  std::vector<Message> inbox;
};

struct ObjectRecord {
  Index key = 0;  ///< The packet's list names it.
  bool is_present = true;
  Vec2 position;
  Vec2 motion;  ///< This is the reported heading, or in an open world the velocity.
};

void code_key(auto& stream, const World& world, Index& key) {
  world.open ? code_count(stream, key, kLargestTrackId, kOrderOfIds)
             : code_below(stream, key, world.object_count());
}

void code_keys(auto& stream, const World& world, std::vector<Index>& keys) {
  world.open ? code_ids(stream, keys) : code_subset(stream, keys, world.object_count());
}

/// Codes how much a packet tells of, and of which tick it is. A reader gives the present as `time`.
void code_header(auto& stream, const Format& format, const World& world, Records& records,
                 Time& time) {
  bool is_chosen = records.scope == Scope::chosen;
  code_flag(stream, is_chosen);
  int wider = static_cast<int>(records.scope) - static_cast<int>(Scope::own);
  if (!is_chosen) code_below(stream, wider, 3);
  records.scope =
      is_chosen ? Scope::chosen : static_cast<Scope>(static_cast<int>(Scope::own) + wider);
  if (format.has_time) {
    constexpr Time kCycle = 1 << 16;
    Time stamp = time % kCycle;
    code_below(stream, stamp, kCycle);
    time -= (time % kCycle - stamp + kCycle) % kCycle;
    require(stream, time >= 0, "the packet is from before the start");
  }
  if (!records.is_of_the_fleet()) code_subset(stream, records.drones, world.drone_count());
  if (format.parts.positions && (world.open || !records.is_whole()))
    code_keys(stream, world, records.objects);
}

/// The utility is the share of the objects that are covered. Only an open world says of how many.
void code_utility(auto& stream, const World& world, Index& covered, Index& present) {
  if (world.open) code_count(stream, present, kMaxObjects, 3);
  code_below(stream, covered, std::uint64_t{world.open ? present : world.object_count()} + 1);
}

void code_action(auto& stream, const PacketLayout& layout, Action& action) {
  using enum ActionKind;
  code_below(stream, action.kind, kActionNames.size());
  const bool responds = action.kind == respond_and_follow;
  bool has_object = action.has_object();
  if (responds || action.follows() || action.kind == approach) {
    code_flag(stream, has_object);  // An outside system need not name it.
    if (has_object) code_key(stream, layout.world, action.object);
  }
  if (responds) code_below(stream, action.caller, layout.world.drone_count());
  if (action.kind == move) code_move(stream, action.move, layout.move_step(), layout.move_order());
}

void code_message(auto& stream, const PacketLayout& layout, Index recipient, Message& message) {
  Time age = layout.time - message.time;
  code_count(stream, age, static_cast<std::uint64_t>(layout.time), 1);
  message.time = layout.time - age;
  message.to = static_cast<std::uint16_t>(recipient);
  code_below(stream, message.from, layout.world.drone_count());
  require(stream, message.from != recipient, "a drone calls itself");
  code_key(stream, layout.world, message.object);
}

void code_drone(auto& stream, const PacketLayout& layout, DroneRecord& record) {
  const auto& [world, bits, parts, time] = layout;
  if (parts.positions) code_position(stream, record.position, world.size, bits);
  if (parts.actions) code_action(stream, layout, record.action);
  if (parts.sightings) code_keys(stream, world, record.sensed);
  if (parts.pheromones) {
    code_subset(stream, record.linked, world.drone_count());
    record.weights.resize(record.linked.size());
    for (double& weight : record.weights) code_magnitude(stream, weight, layout.weight_digits());
  }
  if (parts.memories)
    code_list(stream, record.memory, UINT32_MAX, [&](double& value, std::size_t /*count*/) {
      code_remembered(stream, value, layout.bits);
    });
  if (parts.messages)
    code_list(stream, record.inbox, UINT32_MAX, [&](Message& message, std::size_t /*count*/) {
      code_message(stream, layout, record.drone, message);
    });
}

/// A bounce only mirrors the heading that an object has in the scene, which the twin knows. So two
/// signs mostly say all.
template <class Stream>
void code_heading(Stream& stream, const PacketLayout& layout, Index key, Vec2& heading) {
  const Vec2 first = layout.world.first_headings[key];
  const auto mirrors = [&](Vec2 other) {
    return std::abs(other.x) == std::abs(first.x) && std::abs(other.y) == std::abs(first.y);
  };
  if (!Stream::kReads && !mirrors(heading)) {
    BitCounter trial;  // It may turn out to be a mirror image once it is rounded.
    code_direction(trial, heading, layout.bits);
  }
  bool is_mirrored = mirrors(heading);
  code_flag(stream, is_mirrored);
  if (!is_mirrored) return code_direction(stream, heading, layout.bits);
  for (const auto& [part, size] : {std::pair(&heading.x, first.x), {&heading.y, first.y}}) {
    bool is_negative = std::signbit(*part) && size != 0;
    code_flag(stream, is_negative);
    *part = is_negative ? -std::abs(size) : std::abs(size);
  }
}

/// `may_have_left` is true for a chosen record in an open world.
void code_object(auto& stream, const PacketLayout& layout, bool may_have_left,
                 ObjectRecord& record) {
  if (may_have_left) code_flag(stream, record.is_present);
  if (!record.is_present) return;
  code_position(stream, record.position, layout.world.size, layout.bits);
  if (!layout.parts.motion) return;
  layout.world.open ? code_move(stream, record.motion, layout.move_step(), layout.move_order())
                    : code_heading(stream, layout, record.key, record.motion);
}

}  // namespace dronetwin
