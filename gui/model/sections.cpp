#include "gui/model/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/strings.hpp"
#include "twin/setup.hpp"

namespace dronetwin {
namespace {

/// The settings of the link begin with these, so that those stand together that act together.
constexpr auto kFirstOfTheLink = std::to_array<std::string_view>(
    {"link.rate", "threats.delay", "link.jitter", "threats.loss", "link.burst", "link.trace"});

std::optional<Section> section_of(const Setting& row) {
  if (is_among(row.key, "model.behaviour run.seed")) return Section::scene;
  if (row.section() == "link" || find_name(kFirstOfTheLink, row.key)) return Section::link;
  if (is_among(row.key, "manager.twin manager.members manager.update manager.coding manager.bits"))
    return Section::twin;
  if (is_among(row.key, "run.measure run.horizon")) return Section::measure;
  if (row.section() == "threats") return Section::threats;
  if (row.section() == "manager") return Section::manager;
  if (row.section() == "model") return Section::model;
  if (row.section() == "threats.hidden") return Section::hidden;
  return std::nullopt;
}

bool is_of_use(const Setting& row, const Scenario& scenario) {
  const ManagerSettings& manager = scenario.manager;
  if (row.key == "manager.members") return manager.twin->has_members();
  if (row.key == "manager.bits") return manager.coding == Coding::compact;
  if (row.key == "manager.site") return !manager.chooses_records();
  if (row.key == "manager.heartbeat")
    return std::ranges::count(manager.rules, find_checker("dead-reckoning"), &Rule::checker) > 0;
  return row.key != "run.horizon" || scenario.measure->kind == Measure::Kind::ahead;
}

SettingValue usual_value(const Setting& row, const Scenario& scenario, const Scenario& defaults) {
  const std::vector<Rule>& rules = scenario.manager.rules;
  if (row.key != "manager.threshold") return row.access.get(defaults);
  // Each checker has its own.
  return rules.size() > 1 ? SettingValue()
                          : usual_rule(rules.front().checker, scenario.scene).limit();
}

}  // namespace

std::vector<const Setting*> settings_of(Section section, const Scenario& scenario) {
  std::vector<const Setting*> rows;
  for (const Setting& row : settings()) {
    if (section_of(row) == section && is_of_use(row, scenario)) rows.push_back(&row);
  }
  std::ranges::stable_sort(rows, {}, [](const Setting* row) {
    return find_name(kFirstOfTheLink, row->key).value_or(kFirstOfTheLink.size());
  });
  return rows;
}

std::vector<std::string> unusual_values(Section section, const Scenario& scenario) {
  std::vector<std::string> values;
  Scenario defaults{.scene = {}, .threats = {}};
  // The name of a condition stands for the threats that it sets.
  if (const std::optional<Condition> condition = condition_within(scenario.threats);
      section == Section::threats && condition && condition != Condition::none) {
    values.push_back(
        fmt::format("Condition {}", kConditionNames[static_cast<std::size_t>(*condition)]));
    defaults.threats = under_condition(*condition, {});
  }
  for (const Setting* row : settings_of(section, scenario)) {
    const SettingValue value = row->access.get(scenario);
    if (value == usual_value(*row, scenario, defaults)) continue;
    values.push_back(row->kind == Setting::Kind::flag
                         ? std::string(row->label)
                         : fmt::format("{} {}", row->label, printable(to_text(value))));
  }
  return values;
}

std::set<Section> sections_to_unfold(const Scenario& script) {
  // The column has no room for both.
  return {Section::scene, has_real_link(script) ? Section::link : Section::threats,
          Section::manager};
}

}  // namespace dronetwin
