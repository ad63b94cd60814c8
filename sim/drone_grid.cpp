#include "sim/drone_grid.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin {

// The margin keeps a cell wider than the range whatever the rounding.
DroneGrid::Axis::Axis(double size, double range)
    : cells(static_cast<std::size_t>(
          std::clamp(size / (range * 1.000001), 1.0, static_cast<double>(kMostCellsPerAxis)))),
      cells_per_unit(static_cast<double>(cells) / size) {}

// A counting sort by cell.
DroneGrid::DroneGrid(const World& world, const Points& drones)
    : columns_(world.size.x, world.usual_range), rows_(world.size.y, world.usual_range) {
  const auto cell_of = [&](Index index) {
    if (world.squared_range[index] > world.usual_range * world.usual_range)
      return far_sighted_cell();
    return rows_.cell(drones.y[index]) * columns_.cells + columns_.cell(drones.x[index]);
  };
  const std::span starts(cell_start_.data(), far_sighted_cell() + 2);
  std::ranges::fill(starts, 0);
  for (Index index = 0; index < world.drone_count(); ++index) ++starts[cell_of(index)];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Index index = 0; index < world.drone_count(); ++index) {
    const std::size_t place = --starts[cell_of(index)];
    x[place] = drones.x[index];
    y[place] = drones.y[index];
    squared_range[place] = world.squared_range[index];
    drone[place] = index;
  }
  for (auto* array : {&x, &y, &squared_range}) {
    std::fill_n(array->begin() + world.drone_count(), kBlock, 0.0);
  }
  std::fill_n(drone.begin() + world.drone_count(), kBlock, 0);
}

}  // namespace dronetwin
