#pragma once

#include <array>
#include <optional>

#include "sim/state.hpp"

namespace dronetwin {

/// What a system outside shows of itself at one time. Rows are in order of id.
struct Observation {
  /// A row holds the kind of action, and the ids of its object and of its caller, or -1.
  using ActionRow = std::array<std::int64_t, 3>;

  std::vector<Vec2> drones;  ///< These are their positions after the move.
  std::vector<Vec2> objects;
  std::optional<std::vector<Vec2>> velocities{};
  std::optional<std::vector<double>> pheromones{};  ///< This is the matrix, row after row.
  std::optional<std::vector<SceneMessage>> messages{};
  std::optional<std::vector<ActionRow>> actions{};
  std::optional<std::vector<Id>> object_ids{};  ///< An open world needs these.

  std::optional<std::vector<std::uint8_t>> sees{};  ///< Each drone has a row of objects.
  std::optional<std::vector<double>> memory{};  ///< Each drone has a row, and all are equally long.
  std::optional<std::vector<Vec2>> moves{};     ///< These belong to the actions of the kind `move`.

  bool operator==(const Observation&) const = default;
};

/// Builds the physical state at the time of `twin`, and takes from `twin` what was not observed.
/// `before` is the last such state, or the scene's. Throws `std::invalid_argument` for what does
/// not fit the world.
State observed_state(const World& world, const Observation& seen, const State& twin,
                     const Points& twin_before_step, const State& before, double heading_bias);

}  // namespace dronetwin
