#pragma once

#include <array>
#include <optional>

#include "sim/state.hpp"

namespace dronetwin {

/// What a system outside shows of itself at one time. Rows are in order of id.
struct Observation {
  /// The kind of action, and the ids of its object and of its caller, or -1.
  using ActionRow = std::array<std::int64_t, 3>;

  std::vector<Vec2> drones;  ///< after they have moved
  std::vector<Vec2> objects;
  std::optional<std::vector<Vec2>> velocities{};
  std::optional<std::vector<double>> pheromones{};  ///< the matrix, row after row
  std::optional<std::vector<SceneMessage>> messages{};
  std::optional<std::vector<ActionRow>> actions{};
  std::optional<std::vector<Id>> object_ids{};  ///< needed where objects come and go

  std::optional<std::vector<std::uint8_t>> sees{};  ///< a row of objects for each drone

  bool operator==(const Observation&) const = default;
};

/// The physical state at the time of `twin`, whose own are the parts that were not observed.
/// `before` is the last such state, or the scene's. Throws `std::invalid_argument` for what does
/// not fit the world.
State observed_state(const World& world, const Observation& seen, const State& twin,
                     const State& before, double heading_bias);

}  // namespace dronetwin
