#include "twin/rule.hpp"

#include "sim/generate.hpp"

namespace dronetwin {

std::optional<Target> Rule::target() const {
  for (const Target::Kind kind : kTargetKinds) {
    if (const std::optional<double>& value = this->*member_for(kind)) return Target{kind, *value};
  }
  return std::nullopt;
}

Rule Rule::with_target(std::optional<Target> aim) const {
  Rule rule{checker, threshold};
  if (aim) rule.*member_for(aim->kind) = aim->value;
  return rule;
}

Rule usual_rule(const Checker* checker, const Scene& scene) {
  if (!scene.tracks || !checker->reads.positions) return {checker};
  return {checker, checker->threshold * scale_if_far_from_paper(scene.size)};
}

void fill_in_thresholds(std::span<Rule> rules, const Scene& scene) {
  for (Rule& rule : rules) {
    if (!rule.threshold) rule.threshold = usual_rule(rule.checker, scene).threshold;
  }
}

}  // namespace dronetwin
