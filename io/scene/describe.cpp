#include "io/scene/describe.hpp"

#include <fmt/format.h>

#include "io/scene/fleet.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {

std::string tuned_name(std::string_view checker, Target::Kind kind) {
  return fmt::format("{} tuned to {}", checker, Target{kind}.name());
}

std::string describe(const Rule& rule) {
  if (const std::optional<Target> target = rule.target())
    return fmt::format("{} {:.6g}", tuned_name(rule.checker->name, target->kind), target->value);
  if (rule.checker->never_updates()) return "no updates";
  return fmt::format("{} above {:.6g}", rule.checker->name, rule.limit());
}

std::optional<std::string> void_promise_note(const Scenario& scenario) {
  bool was_void = false;
  for_each_stage(scenario, [&](const Scenario& stage, Time /*after*/) {
    const bool is_unsure =
        stage.threats.loss > 0 || stage.threats.delay > 0 || stage.manager.interval > 1;
    was_void = was_void || (is_unsure && stage.manager.rules.front().target_deviation);
  });
  if (!was_void) return std::nullopt;
  return "under loss, delay or an interval above 1, the manager aims for its target deviation but "
         "cannot promise it";
}

std::string describe(const ManagerSettings& manager) {
  std::string text;
  for (const Rule& rule : manager.rules) {
    text += text.empty() ? "" : " or ";
    text += describe(rule);
  }
  if (manager.interval > 1) text += fmt::format(", interval {}", manager.interval);
  if (manager.window > 1) text += fmt::format(", window {}", manager.window);
  if (manager.mode == ManagerMode::per_drone) text += ", per drone";
  if (const std::string twin = manager.twin->describe(manager.twin_worlds()); !twin.empty())
    text += ", " + twin;
  if (manager.update != UpdateStrategy::all) {
    text += fmt::format(", {} pheromones",
                        kUpdateStrategyNames[static_cast<std::size_t>(manager.update)]);
  }
  return text;
}

std::string describe(const Threats& threats) {
  const std::optional<Condition> condition = condition_within(threats);
  if (!condition) return "custom threats";
  if (condition == Condition::none) return "no threat";
  return fmt::format("condition {}{}", kConditionNames[static_cast<std::size_t>(*condition)],
                     threats == threats_of(*condition) ? "" : " and other threats");
}

std::string describe_worlds(const Scenario& scenario) {
  const std::string fleets = describe_fleets(scenario);
  return describe(scenario.threats).append(fleets.empty() ? "" : ", ").append(fleets);
}

std::string error_title(const Measure& measure, Time horizon) {
  switch (measure.kind) {
    case Measure::Kind::deviation:
      return "deviation";
    case Measure::Kind::forecast:
      return "forecast deviation";
    case Measure::Kind::ahead:
      return fmt::format("error {} ahead", counted(horizon, "tick"));
    case Measure::Kind::of_states:
      break;
  }
  return measure.name + " error";
}

bool twin_shares_draws(const Scenario& scenario) {
  return scenario.threats.share_draws() && scenario.manager.twin->simulates;
}

}  // namespace dronetwin
