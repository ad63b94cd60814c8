#pragma once

#include <functional>
#include <string>
#include <variant>

#include "agents/types.hpp"
#include "link/capacity_trace.hpp"

namespace dronetwin {

/// What a setting holds: a number, a flag, the name of a choice, a trace, or nothing where it is
/// unset.
using SettingValue = std::variant<std::monostate, double, bool, std::string, SharedTrace>;

struct Scenario;

/// Something that is done in the middle of a run: a setting gets a new value, or the twin is
/// updated by hand.
struct Change {
  enum class Kind { setting, update };

  static Change update_by_hand(Time after) { return {Kind::update, after}; }

  Kind kind;
  Time after = 1;  ///< The change is made after this many ticks.
  // These say which setting gets which value, and how it is put into a scenario.
  std::string key{};
  SettingValue value{};
  std::function<void(Scenario&, const SettingValue&)> set{};

  bool is_update() const { return kind == Kind::update; }
  bool steers_the_manager() const { return is_update() || key.starts_with("manager."); }
  /// Returns true if it sets the checker, its threshold or its target.
  bool sets_the_rule() const {
    return key == "manager.checker" || key == "manager.threshold" ||
           key.starts_with("manager.target_");
  }
  bool operator==(const Change& other) const {
    return kind == other.kind && after == other.after && key == other.key && value == other.value;
  }
};

}  // namespace dronetwin
