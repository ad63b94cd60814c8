#pragma once

#include <array>
#include <string_view>

#include "checkers/records.hpp"

namespace dronetwin {

/// How the numbers of an update or a reading are written.
enum class Coding { exact, compact };
inline constexpr std::array<std::string_view, 2> kCodingNames{"exact", "compact"};

/// What an update does with the twin's pheromones and memories.
enum class UpdateStrategy { all, keep, clear };
inline constexpr std::array<std::string_view, 3> kUpdateStrategyNames{"all", "keep", "clear"};

/// What the records of a packet hold.
struct Parts {
  bool positions = false;
  bool motion = false;
  bool utility = false;
  bool actions = false;
  bool sightings = false;
  bool pheromones = false;
  bool memories = false;
  bool messages = false;

  bool operator==(const Parts&) const = default;
};

inline constexpr Parts kEveryPart{true, true, true, true, true, true, true, true};

/// What both sides have agreed on about a kind of packet. By default it is the paper's update.
struct Format {
  Coding coding = Coding::exact;
  Index bits = 8;         ///< A compact coordinate has so many.
  bool has_time = false;  ///< A compact packet that can be late says of which tick it is.
  UpdateStrategy strategy = UpdateStrategy::all;
  Parts parts{.positions = true,
              .motion = true,
              .utility = true,
              .pheromones = true,
              .memories = true,
              .messages = true};

  bool is_exact() const { return coding == Coding::exact; }
  /// Returns true if a whole update gives the twin all that its strategy asks for, unrounded.
  bool is_complete() const {
    return is_exact() && parts.messages &&
           (strategy != UpdateStrategy::all || (parts.pheromones && parts.memories));
  }
  /// Gives what an update of that scope holds. A twin learns from what drones did and sensed only
  /// if it is also told where those objects were, so chosen records leave that out.
  Parts parts_of(Scope scope) const {
    Parts held = parts;
    held.utility = parts.utility && scope >= Scope::sensed;
    if (scope == Scope::chosen) held.actions = held.sightings = false;
    return held;
  }
  /// Returns true if the twin gets the actions and sightings. In the paper's accounting they come
  /// with the objects, and only a twin that learns from them pays.
  bool brings_activity(Scope scope) const {
    return scope != Scope::chosen && (is_exact() || (parts.actions && parts.sightings));
  }
  /// Gives the step between two levels of each coordinate, in a world of that size.
  Vec2 level_of(Vec2 size) const {
    return is_exact() ? Vec2{} : size * (1 / static_cast<double>((Word{1} << bits) - 1));
  }
  /// Gives the variance that rounding adds to a coordinate, along the longer side of a world.
  double rounding_variance(Vec2 size) const {
    const double step = std::max(level_of(size).x, level_of(size).y);
    return step * step / 12;
  }
};

}  // namespace dronetwin
