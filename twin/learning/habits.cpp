#include <algorithm>

#include "learning/habits.hpp"

namespace dronetwin {

void Habits::add_steps(Time steps, std::size_t objects_before) {
  for (double* sum : {&reports_, &steps_, &object_steps_, &arrivals_, &departures_}) *sum *= 0.95;
  ++reports_;
  steps_ += static_cast<double>(steps);
  object_steps_ += static_cast<double>(steps * objects_before);
}

void Habits::add_arrival(const PresentObject& object) {
  ++arrivals_;
  remember(entrances_, entrances_seen_, object);
}

void Habits::scatter(const Draws& draws, State& state) const {
  for (Index place = 0; !turns_.empty() && place < state.roster.count; ++place)
    state.velocities.set(
        place,
        state.velocities[place] +
            turns_[draws.below(static_cast<Index>(turns_.size()), state.roster.key(place), 3)]);
}

void Habits::act(const World& world, const Draws& draws, State& state) const {
  if (steps_ == 0) return;
  // A turn stands for a whole interval between reports, and the first came with the update.
  const double turning = 0.5 * reports_ / steps_;
  const double leaving = object_steps_ > 0 ? departures_ / object_steps_ : 0;
  std::vector<PresentObject> objects = present_objects(state);
  std::erase_if(
      objects, [&](const PresentObject& object) { return draws.uniform(object.key, 0) < leaving; });
  for (PresentObject& object : objects) {
    if (!turns_.empty() && draws.uniform(object.key, 1) < turning)
      object.velocity =
          object.velocity + turns_[draws.below(static_cast<Index>(turns_.size()), object.key, 2)];
  }
  // Invented ones have keys above any track's, and of either parity.
  const auto arriving = static_cast<Index>(arrivals_ / steps_ + draws.uniform(-1));
  for (Index n = 0; n < arriving; ++n) {
    PresentObject object = entrances_[draws.below(static_cast<Index>(entrances_.size()), -2, n)];
    object.key = std::max(kLargestTrackId, objects.empty() ? 0 : objects.back().key) + 1 +
                 draws.below(2, -3, n);
    object.position = world.clamped(object.position);
    objects.push_back(object);
  }
  set_present_objects(objects, state);
}

}  // namespace dronetwin
