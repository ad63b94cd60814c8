#include "io/scene/describe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/scene/fleet.hpp"
#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"
#include "twin/physical_source.hpp"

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
    const bool is_unsure = !channel_of(stage).is_instant() || stage.manager.interval > 1;
    was_void = was_void || (is_unsure && stage.manager.rules.front().target_deviation);
  });
  if (!was_void) return std::nullopt;
  return "if packets are lost or late, or the interval is above 1, the manager aims for its target "
         "deviation but cannot promise it";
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
  if (manager.site == ManagerSite::sender) text += ", at the sender";
  if (const std::string twin = manager.twin->describe(manager.twin_worlds()); !twin.empty())
    text += ", " + twin;
  if (manager.coding == Coding::compact) text += fmt::format(", compact in {} bits", manager.bits);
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

std::string describe_link(const Scenario& scenario) {
  const LinkSettings& link = scenario.link;
  const Threats& threats = scenario.threats;
  std::vector<std::string> parts;
  if (link.rate) parts.push_back(fmt::format("{:.6g} bytes a tick", *link.rate));
  if (link.trace) parts.push_back("trace " + printable(link.trace->name()));
  if (threats.delay > 0) parts.push_back(fmt::format("delay {}", threats.delay));
  if (link.jitter > 0) parts.push_back(fmt::format("jitter {}", link.jitter));
  if (threats.loss > 0)
    parts.push_back(
        fmt::format("loss {:.6g}{}", threats.loss,
                    link.burst ? fmt::format(" in outages of {:.6g} ticks", *link.burst) : ""));
  if (link.header > 0) parts.push_back(fmt::format("header {}", link.header));
  return parts.empty() ? "" : fmt::format("link ({})", fmt::join(parts, ", "));
}

Notes link_notes(const Scenario& scenario, std::span<const Checker* const> checkers) {
  Notes notes;
  if (scenario.link.burst && scenario.threats.loss == 0 && scenario.changes.empty())
    notes.emplace_back(
        "link.burst has no effect without threats.loss, which is the share of the ticks that are "
        "out");
  if (scenario.manager.coding == Coding::exact && scenario.manager.bits != ManagerSettings().bits &&
      scenario.changes.empty())
    notes.emplace_back("manager.bits has no effect without --coding compact");
  if (!scenario.link.has_limit() || scenario.manager.site != ManagerSite::twin) return notes;
  const Setup setup(scenario);
  const PhysicalSource first(setup);
  const double rate = setup.channel.mean_rate().value();
  ManagerSettings manager = scenario.manager;
  for (const Checker* checker : checkers) {
    manager.rules = {{checker}};
    const auto bytes =
        static_cast<double>(first.reading_bytes(setup, manager) + scenario.link.header);
    if (manager.reads_over_the_link() && bytes >= rate)
      notes.push_back(
          fmt::format("a reading of {} takes at least the {:.6g} bytes that can leave in a tick, "
                      "so its readings fill the link, and updates wait behind them; a manager at "
                      "the sender (--site sender) needs none",
                      checker->name, rate));
  }
  return notes;
}

std::string describe_worlds(const Scenario& scenario) {
  Threats others = scenario.threats;
  others.loss = 0;
  others.delay = 0;
  std::string text = others == Threats{} && !(others == scenario.threats) ? "no threat but the link"
                                                                          : describe(others);
  for (const std::string& part : {describe_fleets(scenario), describe_link(scenario)})
    text.append(part.empty() ? "" : ", ").append(part);
  return text;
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
