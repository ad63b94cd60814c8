#include "twin/setup.hpp"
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
  if (!assumed.empty() && settings.manager.site == ManagerSite::sender)
    unassumed = digital_world(settings);
  scenario.changes = std::vector<Change>();
}

void Setup::address(Update& update, UpdateStrategy strategy, const Senders& senders,
                    const Observed& observed) const {
  update.senders = senders;
  update.strategy = strategy;
  update.has_actions = scenario.manager.twin->learns && observed.actions;
  update.has_sightings = scenario.manager.twin->learns && observed.sightings;
  update.has_pheromones = observed.pheromones;
  update.has_memories = observed.memories;
  update.has_messages = observed.messages;
}

}  // namespace dronetwin
