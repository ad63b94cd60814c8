#include "twin/simulated_source.hpp"

#include "sim/step.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

void SimulatedSource::step(const Setup& setup) { dronetwin::step(setup.physical, state); }

void SimulatedSource::reconfigure(const Setup& before, const Setup& setup) {
  if (!same_object_motion(before.scenario, setup.scenario))
    change_bias(setup.physical, before.scenario.threats.heading_bias,
                setup.scenario.threats.heading_bias, state);
  change_behaviours(before.physical, setup.physical, state);
  forget_the_tick();
}

}  // namespace dronetwin
