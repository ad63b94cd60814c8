#pragma once

#include <optional>
#include <span>

#include "checkers/checker.hpp"
#include "twin/target.hpp"

namespace dronetwin {

/// A checker, and the distance that it tolerates.
struct Rule {
  const Checker* checker = default_checker();
  std::optional<double> threshold{};  ///< This overrides the checker's usual threshold.
  // With one of these, the manager tunes the threshold, and only starts from the one above.
  std::optional<double> target_deviation{};
  std::optional<double> target_rate{};
  std::optional<double> target_bytes{};

  double limit() const { return threshold.value_or(checker->threshold); }
  /// To keep to a deviation, any rule must read the physical utility.
  Needs needs() const { return target_deviation ? Needs::readings : checker->needs; }
  std::optional<Target> target() const;
  /// Gives the same rule with this target in place of any other.
  Rule with_target(std::optional<Target> aim) const;
  bool operator==(const Rule& other) const {
    return checker == other.checker && limit() == other.limit() &&
           target_deviation == other.target_deviation && target_rate == other.target_rate &&
           target_bytes == other.target_bytes;
  }
};

/// Gives the member of a rule that holds a target of that kind.
constexpr auto member_for(Target::Kind kind) {
  return std::array{&Rule::target_deviation, &Rule::target_rate,
                    &Rule::target_bytes}[static_cast<std::size_t>(kind)];
}

/// Gives a checker its usual threshold. Recorded tracks may be in any unit, so there a threshold
/// that is a length follows the size of the world.
Rule usual_rule(const Checker* checker, const Scene& scene);
/// Gives that threshold to each rule that has none.
void fill_in_thresholds(std::span<Rule> rules, const Scene& scene);

}  // namespace dronetwin
