#include "twin/setup.hpp"

#include "twin/loading.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

Channel channel_of(const Scenario& scenario) {
  return {scenario.link, scenario.threats.loss, scenario.threats.delay, scenario.seed};
}

bool has_real_link(const Scenario& scenario) {
  bool is_real = false;
  for_each_stage(scenario, [&](const Scenario& stage, Time /*after*/) {
    is_real = is_real || !channel_of(stage).is_ideal();
  });
  return is_real;
}

Setup::Setup(const Scenario& settings, ModelValues of_the_twin)
    : scenario(settings),
      assumed(std::move(of_the_twin)),
      physical(physical_world(settings)),
      digital(digital_world(settings, assumed)),
      channel(channel_of(settings)) {
  if (!assumed.empty() && settings.manager.runs_at() == ManagerSite::sender)
    unassumed = digital_world(settings);
  scenario.changes = std::vector<Change>();
}

Format Setup::format(const Observed& observed) const {
  const ManagerSettings& manager = scenario.manager;
  const bool has_knowledge = manager.update == UpdateStrategy::all;
  const bool has_more_than_positions = has_knowledge || manager.coding == Coding::exact;
  const bool has_activity = has_more_than_positions && manager.twin->learns;
  return {manager.coding,
          manager.bits,
          !channel.is_instant(),
          manager.update,
          {.positions = true,
           .motion = true,
           .utility = true,
           .actions = has_activity && observed.actions,
           .sightings = has_activity && observed.sightings,
           .pheromones = has_knowledge && observed.pheromones,
           .memories = has_knowledge && observed.memories,
           .messages = has_more_than_positions && observed.messages}};
}

Format Setup::first_format() const {
  Format first;
  first.parts.actions = first.parts.sightings = scenario.manager.twin->learns;
  return first;
}

void Setup::compose(const Format& format, const State& state, Bulletin& bulletin) const {
  bulletin.compose(format, digital, scenario.threats.seen_only, [&](State& contents) {
    distort(digital, scenario.threats, scenario.seed, contents = state);
  });
}

void Setup::load(const Format& format, const State& state, State& twin) const {
  assert(format.is_complete());
  load_records(digital, format, kWholeWorld, state, twin);
  distort(digital, scenario.threats, scenario.seed, twin);
}

}  // namespace dronetwin
