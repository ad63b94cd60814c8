#pragma once

#include "twin/manager_settings.hpp"

// Which of a manager's settings the dashboard offers together.
namespace dronetwin {

/// Gives the target that a manager gets when the user has chosen only its kind.
inline Target first_target(Target::Kind kind, const ManagerSettings& manager) {
  if (kind == Target::Kind::bytes) return {kind, manager.coding == Coding::compact ? 8.0 : 120.0};
  return {kind, kind == Target::Kind::rate ? 0.1 : 0.02};
}

/// Returns true if a checker can run under the other settings of this manager.
inline bool can_run_under(const Checker& checker, const ManagerSettings& manager) {
  if (checker.needs_ensemble && !manager.twin->has_members()) return false;
  return !checker.chooses_records() || (!manager.is_per_drone() && manager.window == 1);
}

}  // namespace dronetwin
