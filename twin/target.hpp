#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "agents/types.hpp"
#include "base/arithmetic.hpp"

namespace dronetwin {

/// What a manager that tunes its own threshold must keep to.
struct Target {
  enum class Kind { deviation, rate, bytes };

  Kind kind = Kind::deviation;
  double value = 0;  ///< This is the mean deviation, or the updates or bytes in a tick.

  /// Gives the most that the deviations, the updates or the bytes may add up to after so many
  /// ticks. The constant part lets the manager get through the start, before it has found its
  /// threshold.
  double allowance(double ticks) const {
    return kind == Kind::rate ? 3 + value * ticks : value * (ticks + 20);
  }
  std::string_view name() const {
    return std::array{"deviation", "rate", "bytes"}[static_cast<std::size_t>(kind)];
  }
  bool operator==(const Target&) const = default;
};

inline constexpr std::array kTargetKinds{Target::Kind::deviation, Target::Kind::rate,
                                         Target::Kind::bytes};

/// How a manager stands with its target, since that target was set.
struct TargetAccount {
  Target target;
  double allowance = 0;
  double spent = 0;              ///< This is the sum of the deviations, the updates or the bytes.
  std::uint64_t ticks_over = 0;  ///< After so many ticks, more was spent than was allowed.
  /// In so many ticks, the allowance forced an update that the checker had not asked for, or held
  /// one back.
  std::uint64_t overruled = 0;
  std::int64_t since = 0;  ///< The target was set after this tick.

  bool is_met() const { return is_within(spent, allowance); }
  bool operator==(const TargetAccount&) const = default;
};

}  // namespace dronetwin
