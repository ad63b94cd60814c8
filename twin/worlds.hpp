#pragma once

#include "twin/scenario.hpp"

// Builds the two worlds of a scenario.
namespace dronetwin {

/// Gives the scene's model with the hidden values in place.
Model physical_model(const Scenario& scenario);

World physical_world(const Scenario& scenario);
/// Builds the twin's world. That knows nothing of a recording, and nothing of the threats except
/// that some of them give it other draws.
World digital_world(const Scenario& scenario, const ModelValues& assumed = {});

/// Returns true if objects start out with the same true velocities under both.
bool same_object_motion(const Scenario& a, const Scenario& b);
/// Drops saved velocities, so that each follows from the heading again.
void forget_velocities(std::vector<SceneObject>& objects);
/// Drops what a saved world holds only for the settings that it was saved under. An edit of the
/// bias or the speed drops the velocities, and an edit of a drone's behaviour drops its memory.
void forget_stale_state(const Scenario& before, Scenario& after);

/// Estimates how many bytes one state of either world holds.
std::size_t state_bytes(const Scenario& scenario);
/// Counts the states that readings and updates on their way may hold.
double states_under_way(const Scenario& scenario);
/// Counts the states that one twin may hold: its members, their futures and pasts, and those on
/// their way.
double states_of_a_twin(const Scenario& scenario);
/// Estimates the memory of a physical world with so many twins beside it.
double run_bytes(const Scenario& scenario, double twins = 1);

}  // namespace dronetwin
