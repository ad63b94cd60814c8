#include "checkers/records.hpp"

#include <array>
#include <numeric>

namespace dronetwin {

namespace {

void merge_lists(std::span<const Index> more, std::vector<Index>& list) {
  if (more.empty()) return;
  const bool follows = list.empty() || list.back() < more.front();
  const auto added = list.insert(list.end(), more.begin(), more.end());
  if (follows) return;
  std::inplace_merge(list.begin(), added, list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

}  // namespace

std::span<const Index> Records::drones_among(std::size_t count) const {
  static const auto kEveryone = [] {
    std::array<Index, kMaxDrones> indices{};
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  }();
  return is_whole() ? std::span(kEveryone).first(count) : std::span(drones);
}

void Records::add(const Records& more) {
  if (is_whole() || more.is_whole()) return reset(Scope::whole);
  scope = std::max(scope, more.scope);
  merge_lists(more.drones, drones);
  merge_lists(more.objects, objects);
}

void Records::list_own(std::span<const Index> senders, const State& state) {
  reset(Scope::own);
  drones.assign(senders.begin(), senders.end());
  const auto add_object = [&](Index place) { objects.push_back(state.roster.key(place)); };
  if (drones.size() == 1)
    return for_each_bit(state.sightings.objects_of.row(drones[0]), add_object);
  thread_local std::vector<Word> sensed;  // kept, so that an update need not allocate
  sensed.assign(words_for(state.roster.count), 0);
  for (const Index drone : drones)
    for_each_bit(state.sightings.objects_of.row(drone),
                 [&](Index place) { set_bit(sensed, place); });
  for_each_bit(sensed, add_object);
}

Records all_that_was_sensed(const State& state) {
  Records records;
  records.list_own(kWholeWorld.drones_among(state.actions.size()), state);
  records.scope = Scope::sensed;
  return records;
}

}  // namespace dronetwin
