#pragma once

#include "sim/state.hpp"
#include "twin/threats.hpp"

namespace dronetwin {

/// Adds the noise of the sensors to every position.
void add_sensor_noise(const World& world, double deviation, std::uint64_t seed, State& state);

/// Turns a copy of the physical state into what the threats let an update say of it. Velocities
/// follow the reported headings, and positions get their errors. `told` is the world as the twin
/// was told it.
void distort(const World& told, const Threats& threats, std::uint64_t seed, State& state);

}  // namespace dronetwin
