#include "twin/scenario.hpp"

#include <algorithm>

namespace dronetwin {

void for_each_stage(const Scenario& scenario,
                    const std::function<void(const Scenario&, Time)>& visit) {
  visit(scenario, 0);
  const std::vector<Change>& changes = scenario.changes;
  if (changes.empty()) return;
  Scenario later = scenario;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (!changes[i].is_update()) changes[i].set(later, changes[i].value);
    // No tick runs between two changes of the same moment.
    if (i + 1 == changes.size() || changes[i + 1].after != changes[i].after)
      visit(later, changes[i].after);
  }
}

Scenario running_free(Scenario scenario, const TwinKind* twin) {
  scenario.manager = {
      .rules = {{find_checker("none")}},
      .twin = twin,
      .members = twin->has_members() ? scenario.manager.members : ManagerSettings().members};
  std::erase_if(scenario.changes, std::mem_fn(&Change::steers_the_manager));
  return scenario;
}

std::optional<Time> steps_left(const Scene& scene) {
  return scene.tracks ? std::optional(std::max<Time>(scene.tracks->end() - scene.time, 0))
                      : std::nullopt;
}

}  // namespace dronetwin
