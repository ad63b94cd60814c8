#include "twin/coding/exact.hpp"

#include "checkers/common.hpp"

namespace dronetwin {

namespace {

/// How many of each thing an update holds.
struct Contents {
  std::uint64_t drones = 0;
  std::uint64_t objects = 0;
  std::uint64_t departures = 0;
  std::uint64_t messages = 0;
  std::uint64_t memories = 0;
};

std::uint64_t size_of(const Contents& held, const Parts& parts, Scope scope, const State& state) {
  const std::uint64_t links =
      held.drones * state.actions.size() - held.drones * (held.drones + 1) / 2;
  // An object comes with its heading, or in an open world with its id and its velocity.
  const bool is_open = state.roster.open;
  const std::uint64_t object =
      bytes_per_object(state) + (is_open ? kBytesPerPosition : kBytesPerNumber);
  // In the paper's accounting, a drone's own update does not pay for the ids of its objects.
  const bool names_objects = !is_open && (scope == Scope::chosen || scope == Scope::sensed);
  const std::uint64_t ids =
      (scope == Scope::chosen ? held.drones : 0) + (names_objects ? held.objects : 0);
  return kBytesPerPosition * held.drones + object * held.objects +
         kBytesPerLabel * (ids + held.departures) +
         (parts.messages ? kBytesPerMessage * held.messages : 0) +
         kBytesPerNumber * ((parts.pheromones ? links : 0) + (parts.memories ? held.memories : 0));
}

std::uint64_t size_of_activity(const Parts& parts, const Records& records, const State& state) {
  // A drone's own update lists the objects that it sensed anyway.
  const bool has_sightings = parts.sightings && records.scope != Scope::own;
  if (!parts.actions && !has_sightings) return 0;
  std::uint64_t bytes = 0;
  for (const Index drone : records.drones_among(state.actions.size())) {
    if (parts.actions) bytes += bytes_of(state.actions[drone]);
    // The count comes first.
    if (has_sightings)
      bytes += kBytesPerLabel * (1 + count_bits(state.sightings.objects_of.row(drone)));
  }
  return bytes;
}

}  // namespace

std::uint64_t exact_bytes(const Format& format, const State& state) {
  const Contents held{state.actions.size(), state.roster.count, 0, state.messages.all().size(),
                      state.memories.size()};
  return size_of(held, format.parts, Scope::whole, state) +
         size_of_activity(format.parts, kWholeWorld, state);
}

std::uint64_t exact_bytes(const Format& format, const State& state, const Inboxes& inboxes,
                          const Records& records) {
  if (records.is_whole()) return exact_bytes(format, state);
  Contents held{.drones = records.drones.size()};
  for (const Index drone : records.drones) {
    held.messages += inboxes.of(drone).size();
    held.memories += state.memories.of(drone).size();
  }
  for (const Index key : records.objects)
    ++(state.roster.place(key) == kNoIndex ? held.departures : held.objects);
  const Parts parts = format.parts_of(records.scope);
  return size_of(held, parts, records.scope, state) + size_of_activity(parts, records, state);
}

void measure_each_exactly(const Format& format, const State& state, const Inboxes& inboxes,
                          RecordSizes& sizes) {
  const auto size = [&](const Contents& held) {
    return static_cast<double>(size_of(held, format.parts, Scope::chosen, state));
  };
  for (Index drone = 0; drone < sizes.drones.size(); ++drone)
    sizes.drones[drone] = size({.drones = 1,
                                .messages = inboxes.of(drone).size(),
                                .memories = state.memories.of(drone).size()});
  std::ranges::fill(sizes.objects, size({.objects = 1}));
  sizes.departure = size({.departures = 1});
  sizes.packet = 0;
}

}  // namespace dronetwin
