#pragma once

#include <algorithm>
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

/// Where the manager runs: beside the twin, or in the system, which then runs a copy of the twin.
enum class ManagerSite { twin, sender };
inline constexpr std::array<std::string_view, 2> kManagerSiteNames{"twin", "sender"};

struct ManagerSettings {
  std::vector<Rule> rules{Rule{}};  ///< Any one of them can ask for an update.
  Time interval = 1;                ///< The manager decides once in this many ticks.
  Time window = 1;                  ///< It then adds up this many of the latest distances.
  UpdateStrategy update = UpdateStrategy::all;
  ManagerMode mode = ManagerMode::central;
  const TwinKind* twin = &kReplicaTwin;
  Index members = 31;  ///< An ensemble twin is this many worlds.
  ManagerSite site = ManagerSite::twin;

  std::vector<const Checker*> checkers() const;
  /// Returns true if any of the rules has that need.
  bool needs(Needs need) const { return std::ranges::count(rules, need, &Rule::needs) > 0; }
  /// Returns true if more than a clock decides, so that a manager must learn what became of an
  /// update.
  bool watches() const { return needs(Needs::readings) || needs(Needs::twin); }
  bool watches_at(ManagerSite where) const { return site == where && watches(); }
  bool reads_over_the_link() const { return site == ManagerSite::twin && needs(Needs::readings); }
  bool is_per_drone() const { return mode == ManagerMode::per_drone; }
  /// Only a single rule can have a target.
  std::optional<Target> target() const { return rules.front().target(); }
  Index twin_worlds() const { return twin->has_members() ? members : 1; }
  bool operator==(const ManagerSettings&) const = default;
};

/// Gives the size of the reading that a manager at the twin needs in one tick.
std::uint64_t reading_bytes(const ManagerSettings& manager, const World& world,
                            const State& physical);

}  // namespace dronetwin
