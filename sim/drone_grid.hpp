#pragma once

#include <algorithm>
#include <array>

#include "sim/world.hpp"

namespace dronetwin {

/// The drones sorted into cells at least as wide as their range, so that only those in the nine
/// cells around an object can see it. Its size is fixed, and it lives on the stack.
class DroneGrid {
 public:
  struct Stretch {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  DroneGrid(const World& world, const Points& drones);

  /// Gives the places, in the arrays below, of the drones that may see `point`. They are three rows
  /// of cells.
  std::array<Stretch, 3> near(Vec2 point) const {
    const std::size_t column = columns_.cell(point.x);
    const std::size_t left = column == 0 ? 0 : column - 1;
    const std::size_t past_right = std::min(column + 2, columns_.cells);
    const auto stretch = [&](std::size_t row) {
      if (row >= rows_.cells) return Stretch{};  // also the row below 0, which wraps around
      return Stretch{cell_start_[row * columns_.cells + left],
                     cell_start_[row * columns_.cells + past_right]};
    };
    const std::size_t row = rows_.cell(point.y);
    return {stretch(row - 1), stretch(row), stretch(row + 1)};
  }
  /// Gives the places of the few drones that see too far for a cell.
  Stretch far_sighted() const {
    return {cell_start_[far_sighted_cell()], cell_start_[far_sighted_cell() + 1]};
  }

  // These are a block longer than the drones, so that a vector may be read from any of them.
  std::array<double, kMaxDrones + kBlock> x;
  std::array<double, kMaxDrones + kBlock> y;
  std::array<double, kMaxDrones + kBlock> squared_range;
  std::array<Index, kMaxDrones + kBlock> drone;

 private:
  struct Axis {
    Axis(double size, double range);
    std::size_t cell(double coordinate) const {
      return std::min<std::size_t>(static_cast<int>(coordinate * cells_per_unit), cells - 1);
    }

    std::size_t cells;
    double cells_per_unit;
  };
  static constexpr std::size_t kMostCellsPerAxis = 128;

  std::size_t far_sighted_cell() const { return columns_.cells * rows_.cells; }

  Axis columns_;
  Axis rows_;
  std::array<std::uint16_t, kMostCellsPerAxis * kMostCellsPerAxis + 2> cell_start_;
};

}  // namespace dronetwin
