#pragma once

#include <functional>
#include <optional>

#include "io/text/field.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

inline constexpr double kMostSteps = 1e9;
inline constexpr double kLongestDistance = 1e9;
inline constexpr Bounds kThresholdBounds{0, 1e100};
inline constexpr Bounds kRangeBounds = positive_up_to(kLongestDistance);
inline constexpr Bounds kSpeedBounds{0, kLongestDistance};

/// One key of the scene format that holds a single value. The table of these drives the reader, the
/// writer, `--set`, the dashboard's controls and the reference page.
struct Setting {
  enum class Kind { number, flag, choice, trace };
  /// A key of `threats.hidden` may be unset, and so are the checker and its threshold under `any`.
  struct Access {
    std::function<SettingValue(const Scenario&)> get;
    std::function<void(Scenario&, const SettingValue&)> set;
  };
  using Choices = std::vector<std::string_view>;

  std::string key;
  std::string_view label;  ///< beside its control
  Access access;
  Kind kind = Kind::number;
  Bounds bounds{};
  std::function<Choices()> choices{};  ///< asked each time, since checkers can be added
  std::string_view unit{};
  std::string_view help{};
  double usual_top = 1;      ///< where a slider ends
  bool can_be_none = false;  ///< The word `none` unsets it.

  std::string_view section() const;  ///< "model" of "model.k"; empty at the top
  std::string_view name() const;     ///< "k" of "model.k"
  /// In the middle of a run.
  bool can_change() const;
  Change change(Time after, SettingValue value) const {
    return {Change::Kind::setting, after, key, std::move(value), access.set};
  }
  SettingValue read(const Field& field) const;
  std::string allowed() const;
};

inline bool is_set(const SettingValue& value) {
  return !std::holds_alternative<std::monostate>(value);
}
/// As a file or `--set` gives it, but a trace has only its name.
std::string to_text(const SettingValue& value);
SettingValue setting_value(const ModelValue& value);

const std::vector<Setting>& settings();
/// The setting of that key, which must exist.
const Setting& setting(std::string_view key);

/// Gives the key of the setting that holds a target of this kind.
std::string target_key(Target::Kind kind);

std::vector<std::string_view> checker_names();
const Checker* read_checker(const Field& field);
std::vector<std::string_view> behaviour_names();
const Behaviour* read_behaviour(const Field& field);
const Measure* read_measure(const Field& field);
Condition read_condition(const Field& field);

/// The table of docs/scenes.md.
std::string settings_reference();

}  // namespace dronetwin
