#pragma once

#include "sim/scene.hpp"

namespace dronetwin {

/// Makes a square scene with everything placed at random, and objects heading along the axes, as in
/// the paper's scenes 4 to 6.
Scene generate_scene(Index drones, Index objects, double size, std::uint64_t seed);

/// Gives the side of a square with as much room for each drone as the paper's scene 4, and at
/// least 50.
double size_at_paper_density(Index drones);

/// Gives the factor by which lengths in a world of this size exceed those in the paper's.
double scale_against_paper(Vec2 size);
/// Gives that factor if it is so far from 1 that the paper's thresholds would not serve, and
/// else 1.
double scale_if_far_from_paper(Vec2 size);

/// Places drones at random, with positions rounded to about a five-thousandth of the world.
std::vector<SceneDrone> scattered_drones(Index count, Vec2 size, std::uint64_t seed);

}  // namespace dronetwin
