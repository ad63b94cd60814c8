#include "studies/infer/importance.hpp"

#include <algorithm>
#include <memory>

#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

enum class Seen : std::uint8_t { nothing, unimportant, important };

Seen seen_of_parity(const World& world, const State& state, std::size_t parity) {
  const auto sensed = state.sightings.sensed.row(0);
  const auto objects = objects_by_parity(world, state).row(1 + parity);
  if (count_common(sensed, objects) == 0) return Seen::nothing;
  return has_bit(important_objects(world, state), nth_common(sensed, objects, 0))
             ? Seen::important
             : Seen::unimportant;
}

}  // namespace

ImportanceSightings watch_importance(const Scenario& scenario, const Progress& progress) {
  const auto seen = std::make_shared<std::array<std::vector<Seen>, 2>>();
  for (Lockstep worlds(running_free(scenario)); worlds.ticks() <= scenario.steps; worlds.tick()) {
    for (std::size_t parity = 0; parity < 2; ++parity)
      (*seen)[parity].push_back(seen_of_parity(worlds.physical_world(), worlds.physical(), parity));
    if (progress)
      progress(static_cast<double>(worlds.ticks()), static_cast<double>(scenario.steps));
  }

  ImportanceSightings sightings;
  const auto start = static_cast<double>(scenario.scene.time);
  for (std::size_t parity = 0; parity < 2; ++parity) {
    const auto noticeable = [seen, parity, start](double time) {
      const std::vector<Seen>& ticks = (*seen)[parity];
      const double tick = time - start;
      return tick >= 1 && tick < static_cast<double>(ticks.size()) &&
             ticks[static_cast<std::size_t>(tick)] != Seen::nothing &&
             ticks[static_cast<std::size_t>(tick) - 1] != Seen::nothing;
    };
    const char* component = parity == 0 ? "even" : "odd";
    std::array<ObservedEvents, 2> changes{
        {{"unimportant", component, {}, noticeable}, {"important", component, {}, noticeable}}};
    const std::vector<Seen>& ticks = (*seen)[parity];
    double last_change = 0;
    for (std::size_t tick = 1; tick < ticks.size(); ++tick) {
      const double time = start + static_cast<double>(tick);
      if (ticks[tick] == ticks[tick - 1] || !noticeable(time)) continue;
      changes[ticks[tick] == Seen::important ? 1 : 0].times.push_back(time);
      sightings.longest_spell =
          std::max(sightings.longest_spell, time - std::max(last_change, start - 1));
      last_change = time;
    }
    std::ranges::copy_if(changes, std::back_inserter(sightings.changes),
                         [](const ObservedEvents& events) { return !events.times.empty(); });
  }
  return sightings;
}

}  // namespace dronetwin
