#pragma once

#include <span>
#include <vector>

#include "agents/types.hpp"

namespace dronetwin {

/// No value of a memory is larger than this, so that distances between memories stay finite.
inline constexpr double kLargestRemembered = 1e100;

/// The values that the drones of one world keep from step to step. Each drone has as many as its
/// behaviour asks for, which may be none.
class Memories {
 public:
  Memories() = default;
  /// Gives each drone so many zeros.
  explicit Memories(std::span<const Index> sizes);

  std::span<double> of(Index drone) {
    return std::span(values_).subspan(start(drone), size(drone));
  }
  std::span<const double> of(Index drone) const {
    return std::span(values_).subspan(start(drone), size(drone));
  }
  /// Counts the values of all drones.
  std::size_t size() const { return values_.size(); }
  /// Gives the most values that any one drone has.
  std::size_t widest() const;
  bool has_shape_of(const Memories& other) const { return starts_ == other.starts_; }

  /// Gives a drone as many of these values as it has room for, and zeros after them.
  void assign(Index drone, std::span<const double> values);
  /// Gives each drone as much room as it has in `other`, and keeps the values that fit.
  void take_shape_of(const Memories& other);
  /// Sets every value to 0.
  void clear();

  bool operator==(const Memories&) const = default;

 private:
  Index start(Index drone) const { return starts_.empty() ? 0 : starts_[drone]; }
  Index size(Index drone) const { return start(drone + 1) - start(drone); }

  std::vector<Index> starts_;  ///< This is empty if no drone has a memory.
  std::vector<double> values_;
};

}  // namespace dronetwin
