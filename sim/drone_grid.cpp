#include "sim/drone_grid.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin {

// The margin keeps a cell wider than the range whatever the rounding.
DroneGrid::Axis::Axis(double size, double range)
    : cells(static_cast<std::size_t>(
          std::clamp(size / (range * 1.000001), 1.0, static_cast<double>(kMostCellsPerAxis)))),
      cells_per_unit(static_cast<double>(cells) / size) {}

std::size_t DroneGrid::Axis::cell(double coordinate) const {
  return std::min(static_cast<std::size_t>(coordinate * cells_per_unit), cells - 1);
}

// A counting sort by cell.
DroneGrid::DroneGrid(const World& world, const Points& drones)
    : columns_(world.size.x, world.usual_range), rows_(world.size.y, world.usual_range) {
  const auto cell_of = [&](Index index) {
    if (world.range(index) > world.usual_range) return far_sighted_cell();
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
    drone[place] = static_cast<std::uint16_t>(index);
  }
  for (auto* array : {&x, &y, &squared_range}) {
    std::fill_n(array->begin() + world.drone_count(), kBlock, 0.0);
  }
}

std::array<DroneGrid::Stretch, 4> DroneGrid::near(Vec2 point) const {
  const std::size_t column = columns_.cell(point.x);
  const std::size_t left = column == 0 ? 0 : column - 1;
  const std::size_t past_right = std::min(column + 2, columns_.cells);
  const auto stretch = [&](std::size_t row) {
    if (row >= rows_.cells) return Stretch{};  // also the row below 0, which wraps around
    return Stretch{cell_start_[row * columns_.cells + left],
                   cell_start_[row * columns_.cells + past_right]};
  };
  const std::size_t row = rows_.cell(point.y);
  return {stretch(row - 1), stretch(row), stretch(row + 1),
          Stretch{cell_start_[far_sighted_cell()], cell_start_[far_sighted_cell() + 1]}};
}

}  // namespace dronetwin
