#include "io/scene/fleet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "agents/behaviour.hpp"
#include "io/text/input_error.hpp"
#include "io/text/numbers.hpp"
#include "sim/fleet_size.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

std::string describe_fleet(std::span<const SceneDrone> drones, const Model& model) {
  using Kind = std::pair<const Behaviour*, std::size_t>;
  std::vector<Kind> kinds;
  for (const SceneDrone& drone : drones) {
    auto kind = std::ranges::find(kinds, &drone.behaviour(model), &Kind::first);
    if (kind == kinds.end()) kind = kinds.insert(kind, {&drone.behaviour(model), 0});
    ++kind->second;
  }
  if (kinds.size() <= 1) return (kinds.empty() ? model.behaviour : kinds.front().first)->name;
  std::ranges::stable_sort(kinds, std::greater{}, &Kind::second);
  std::string text;
  for (const auto& [behaviour, count] : kinds)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", grouped(count), behaviour->name);
  return text;
}

std::string describe_fleets(const Scenario& scenario) {
  const std::string real = describe_fleet(scenario.scene.drones, physical_model(scenario));
  const std::string twin = describe_fleet(scenario.scene.drones, scenario.scene.model);
  if (real != twin) return fmt::format("behaviour {}, which the twin takes for {}", real, twin);
  return real == default_behaviour()->name ? "" : "behaviour " + real;
}

void check_fleet_size(const Scene& scene, const Model& model, const std::string& file) {
  constexpr std::uint64_t kMostMemoryValues = 1'000'000;
  constexpr std::uint64_t kMostCalls = 10'000'000;
  constexpr double kMostWork = 1e10;
  const FleetSize size = fleet_size(scene, model);
  const Place place{file, 0, "drones"};
  if (size.memory_values > kMostMemoryValues)
    throw InputError(place,
                     fmt::format("their memories would hold {} values, which is more than "
                                 "the limit of {}; expected fewer drones, or a smaller memory",
                                 grouped(size.memory_values), grouped(kMostMemoryValues)));
  if (size.broadcast_calls > kMostCalls)
    throw InputError(
        place, fmt::format(
                   "with the behaviour {}, they could have {} calls alive at once, which is "
                   "more than the limit of {}; expected fewer drones, or a shorter "
                   "model.radio or model.message_life",
                   size.most_calls->name, grouped(static_cast<std::uint64_t>(size.broadcast_calls)),
                   grouped(kMostCalls)));
  if (size.work > kMostWork)
    throw InputError(
        place, fmt::format(
                   "with the behaviour {}, one step could take {:.4g} operations, which is "
                   "more than the limit of {:.0e}; expected fewer drones, or a shorter model.radio",
                   size.most_work->name, size.work, kMostWork));
}

Notes fleet_notes(const Scenario& scenario, std::span<const Checker* const> checkers) {
  const Scene& scene = scenario.scene;
  const Model real = physical_model(scenario);
  Notes notes;
  const bool all_have_their_own =
      !scene.drones.empty() && std::ranges::all_of(scene.drones, [](const SceneDrone& drone) {
        return drone.own_behaviour != nullptr;
      });
  if (all_have_their_own &&
      (real.behaviour != default_behaviour() || real.behaviour != scene.model.behaviour))
    notes.push_back(
        fmt::format("every drone of {} has a behaviour of its own, so neither model.behaviour "
                    "nor threats.hidden.behaviour has any effect",
                    scene.name));
  const auto has_own_range = [](const SceneDrone& drone) { return drone.range.has_value(); };
  if (!scene.drones.empty() && std::ranges::all_of(scene.drones, has_own_range) &&
      (real.range != Model().range || real.range != scene.model.range))
    notes.push_back(
        fmt::format("every drone of {} has a range of its own, so neither model.range "
                    "nor threats.hidden.range has any effect",
                    scene.name));
  const bool remembers = std::ranges::any_of(scene.drones, [&](const SceneDrone& drone) {
    return drone.behaviour(real).memory + drone.behaviour(scene.model).memory > 0;
  });
  for (const Checker* checker : checkers) {
    if (checker->reads.memories && !remembers && scenario.changes.empty())
      notes.push_back(
          fmt::format("the checker {} never asks for an update where the drones have no "
                      "memory. Of the built-in behaviours, only patrol has one",
                      checker->name));
  }
  return notes;
}

}  // namespace dronetwin
