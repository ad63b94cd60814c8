#pragma once

#include <functional>
#include <limits>
#include <optional>

#include "io/text/field.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

inline constexpr double kMostSteps = 1e9;
inline constexpr double kLongestDistance = 1e9;
inline constexpr Bounds kThresholdBounds{0, 1e100};
inline constexpr Bounds kRangeBounds = positive_up_to(kLongestDistance);
inline constexpr Bounds kSpeedBounds{0, kLongestDistance};
/// The value that takes a key out of `threats.hidden`.
inline constexpr double kNotHidden = std::numeric_limits<double>::quiet_NaN();

/// One key of the scene format that holds a single value. The table of these drives the reader, the
/// writer, `--set`, the dashboard's controls and the reference page.
struct Setting {
  enum class Kind { number, flag, choice };
  /// A flag is 0 or 1, and a choice is its place in `choices`. Empty where a scenario has no value.
  struct Access {
    std::function<std::optional<double>(const Scenario&)> get;
    std::function<void(Scenario&, double)> set;
  };

  std::string key;
  Access access;
  Kind kind = Kind::number;
  Bounds bounds{};
  std::vector<std::string_view> choices{};
  std::string_view unit{};
  std::string_view help{};
  double usual_top = 1;  ///< where a slider ends

  std::string_view section() const;  ///< "model" of "model.k"; empty at the top
  std::string_view name() const;     ///< "k" of "model.k"
  /// In the middle of a run.
  bool can_change() const;
  Change change(Time after, double value) const { return {after, key, value, access.set}; }
  double read(const Field& field) const;
  std::string show(double value) const;
  std::string allowed() const;
};

const std::vector<Setting>& settings();
/// The setting of that key, which must exist.
const Setting& setting(std::string_view key);

const std::vector<std::string_view>& checker_names();
const Checker* read_checker(const Field& field);
Condition read_condition(const Field& field);

/// The table of docs/scenes.md.
std::string settings_reference();

}  // namespace dronetwin
