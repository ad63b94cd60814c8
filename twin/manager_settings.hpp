#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "twin/coding/format.hpp"
#include "twin/rule.hpp"
#include "twin/twin_kind.hpp"

namespace dronetwin {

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
  Coding coding = Coding::exact;
  Index bits = 8;       ///< A compact coordinate has so many.
  Time heartbeat = 50;  ///< Dead reckoning repeats a record after so many ticks.

  std::vector<const Checker*> checkers() const;
  /// Returns true if any of the rules has that need.
  bool needs(Needs need) const { return std::ranges::count(rules, need, &Rule::needs) > 0; }
  /// Returns true if more than a clock decides, so that a manager must learn what became of an
  /// update.
  bool watches() const { return needs(Needs::readings) || needs(Needs::twin); }
  bool chooses_records() const {
    return std::ranges::any_of(rules, &Checker::chooses_records, &Rule::checker);
  }
  /// Only the sender can choose records, whatever `site` says.
  ManagerSite runs_at() const { return chooses_records() ? ManagerSite::sender : site; }
  bool watches_at(ManagerSite where) const { return watches() && runs_at() == where; }
  bool reads_over_the_link() const {
    return needs(Needs::readings) && runs_at() == ManagerSite::twin;
  }
  bool is_per_drone() const { return mode == ManagerMode::per_drone; }
  /// Only a single rule can have a target.
  std::optional<Target> target() const { return rules.front().target(); }
  Index twin_worlds() const { return twin->has_members() ? members : 1; }
  bool operator==(const ManagerSettings&) const = default;
};

}  // namespace dronetwin
