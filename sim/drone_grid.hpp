#pragma once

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

  /// The places in the arrays below of all drones that may see `point`: three rows of cells, and
  /// the few drones that see too far for a cell.
  std::array<Stretch, 4> near(Vec2 point) const;

  // A block longer than the drones, so that a vector may be read from any of them.
  std::array<double, kMaxDrones + kBlock> x;
  std::array<double, kMaxDrones + kBlock> y;
  std::array<double, kMaxDrones + kBlock> squared_range;
  std::array<std::uint16_t, kMaxDrones> drone;

 private:
  struct Axis {
    Axis(double size, double range);
    std::size_t cell(double coordinate) const;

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
