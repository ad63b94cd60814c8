#include "twin/setup.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

Setup::Setup(const Scenario& settings, ModelValues of_the_twin)
    : scenario(settings),
      assumed(std::move(of_the_twin)),
      physical(physical_world(settings)),
      digital(digital_world(settings, assumed)) {
  scenario.changes = std::vector<Change>();
}

void Setup::address(Update& update, UpdateStrategy strategy, const Senders& senders) const {
  update.senders = senders;
  update.strategy = strategy;
  update.has_actions = update.has_sightings = scenario.manager.twin->learns;
  update.has_pheromones = update.has_memories = update.has_messages = true;
}

}  // namespace dronetwin
