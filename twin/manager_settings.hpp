#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "twin/rule.hpp"
#include "twin/twin_kind.hpp"

namespace dronetwin {

/// What an update does with the twin's pheromones and memories.
enum class UpdateStrategy { all, keep, clear };
inline constexpr std::array<std::string_view, 3> kUpdateStrategyNames{"all", "keep", "clear"};

enum class ManagerMode { central, per_drone };
inline constexpr std::array<std::string_view, 2> kManagerModeNames{"central", "per-drone"};

struct ManagerSettings {
  std::vector<Rule> rules{Rule{}};  ///< Any one of them can ask for an update.
  Time interval = 1;                ///< The manager decides once in this many ticks.
  Time window = 1;                  ///< It then adds up this many of the latest distances.
  UpdateStrategy update = UpdateStrategy::all;
  ManagerMode mode = ManagerMode::central;
  const TwinKind* twin = &kReplicaTwin;
  Index members = 31;  ///< An ensemble twin is this many worlds.

  std::vector<const Checker*> checkers() const;
  /// Only a single rule can have a target.
  std::optional<Target> target() const { return rules.front().target(); }
  Index twin_worlds() const { return twin->has_members() ? members : 1; }
  bool operator==(const ManagerSettings&) const = default;
};

}  // namespace dronetwin
