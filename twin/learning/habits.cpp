#include <algorithm>

#include "learning/habits.hpp"

namespace dronetwin {
namespace {

auto one_of(const auto& latest, const Draws& draws, Id id, std::uint64_t count) {
  return latest.items()[draws.below(static_cast<Index>(latest.items().size()), id, count)];
}

}  // namespace

void Habits::add_steps(Time steps, std::size_t objects_before, double share) {
  const double kept = 0.95 + 0.05 * (1 - share);
  for (double* sum : {&updates_, &steps_, &object_steps_, &arrivals_, &departures_}) *sum *= kept;
  updates_ += share;
  steps_ += static_cast<double>(steps);
  object_steps_ += static_cast<double>(steps * objects_before);
}

void Habits::add_arrival(const PresentObject& object) {
  ++arrivals_;
  entrances_.add(object);
}

void Habits::scatter(const Draws& draws, std::span<const Word> objects, State& state) const {
  if (turns_.items().empty()) return;
  for_each_bit(objects, [&](Index place) {
    state.velocities.set(
        place, state.velocities[place] + one_of(turns_, draws, state.roster.key(place), 3));
  });
}

void Habits::act(const World& world, const Draws& draws, State& state) const {
  if (steps_ == 0) return;
  // A turn stands for a whole interval between updates, and the first came with the update.
  const double turning = 0.5 * updates_ / steps_;
  const double leaving = object_steps_ > 0 ? departures_ / object_steps_ : 0;
  std::vector<PresentObject> objects = present_objects(state);
  std::erase_if(
      objects, [&](const PresentObject& object) { return draws.uniform(object.key, 0) < leaving; });
  for (PresentObject& object : objects) {
    if (!turns_.items().empty() && draws.uniform(object.key, 1) < turning)
      object.velocity = object.velocity + one_of(turns_, draws, object.key, 2);
  }
  // Invented ones have keys above any track's, and of either parity.
  const auto arriving = static_cast<Index>(arrivals_ / steps_ + draws.uniform(-1));
  for (Index n = 0; n < arriving; ++n) {
    PresentObject object = one_of(entrances_, draws, -2, n);
    object.key = std::max(kLargestTrackId, objects.empty() ? 0 : objects.back().key) + 1 +
                 draws.below(2, -3, n);
    object.position = world.clamped(object.position);
    objects.push_back(object);
  }
  set_present_objects(objects, state);
}

}  // namespace dronetwin
