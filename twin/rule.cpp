#include "twin/rule.hpp"

namespace dronetwin {

std::optional<Target> Rule::target() const {
  if (target_deviation) return Target{Target::Kind::deviation, *target_deviation};
  if (target_rate) return Target{Target::Kind::rate, *target_rate};
  return std::nullopt;
}

Rule Rule::with_target(std::optional<Target> aim) const {
  Rule rule{checker, threshold};
  if (aim)
    (aim->kind == Target::Kind::rate ? rule.target_rate : rule.target_deviation) = aim->value;
  return rule;
}

}  // namespace dronetwin
