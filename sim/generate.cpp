#include "sim/generate.hpp"

#include <algorithm>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin {

Scene generate_scene(Index drones, Index objects, double size, std::uint64_t seed) {
  // Two decimals keep the file easy to read and to edit.
  const auto place = [size](const Draws& draws, Id id) {
    const auto coordinate = [&](std::uint64_t axis) {
      return std::floor(draws.uniform(id, axis) * size * 100) / 100;
    };
    return Vec2{coordinate(0), coordinate(1)};
  };
  const Draws drone_draws(seed, Purpose::place_drone, 0);
  const Draws object_draws(seed, Purpose::place_object, 0);
  Scene scene;
  scene.size = {size, size};
  for (Id id = 0; id < drones; ++id) scene.drones.push_back({id, place(drone_draws, id)});
  for (Id id = 0; id < objects; ++id) {
    scene.objects.push_back({id, place(object_draws, id), 90.0 * object_draws.below(4, id, 2)});
  }
  return scene;
}

double size_at_paper_density(Index drones) {
  return std::max(50.0, std::round(50 * std::sqrt(drones / 10.0)));
}

double scale_against_paper(Vec2 size) { return std::sqrt(size.x * size.y) / 50; }

double scale_if_far_from_paper(Vec2 size) {
  const double scale = scale_against_paper(size);
  return scale > 2 || scale < 0.5 ? scale : 1;
}

std::vector<SceneDrone> scattered_drones(Index count, Vec2 size, std::uint64_t seed) {
  const Draws draws(seed, Purpose::place_drone, 0);
  const double steps =
      std::pow(10, std::max(0.0, 3 - std::floor(std::log10(std::min(size.x, size.y)))));
  std::vector<SceneDrone> drones;
  for (Id id = 0; id < count; ++id)
    drones.push_back({id,
                      {std::floor(draws.uniform(id, 0) * size.x * steps) / steps,
                       std::floor(draws.uniform(id, 1) * size.y * steps) / steps}});
  return drones;
}

}  // namespace dronetwin
