#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "agents/behaviour.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin {
namespace {

void number_control(Ui& ui, const Setting& row, double value) {
  const Bounds& bounds = row.bounds;
  const double least = bounds.above_low ? 0.01 : bounds.low;
  if (slider(row.key, value, std::max(least, -row.usual_top), row.usual_top,
             bounds.whole ? "%.0f" : "%.2f")) {
    ui.set(row.key, std::clamp(bounds.whole ? std::round(value) : value, least, bounds.high));
  }
}

void value_control(Ui& ui, const Setting& row, const SettingValue& value) {
  if (row.kind == Setting::Kind::number) {
    number_control(ui, row, std::get<double>(value));
  } else if (row.kind == Setting::Kind::flag) {
    if (bool on = std::get<bool>(value); checkbox("##" + row.key, on, "")) ui.set(row.key, on);
  } else if (const auto picked = row.name() == "behaviour"
                                     ? behaviour_combo(row.key, to_text(value))
                                     : combo(row.key, to_text(value), row.choices())) {
    ui.set(row.key, std::string(row.choices()[*picked]));
  }
}

/// Gives the value with which a setting that had none begins. A hidden one begins as the twin's.
SettingValue first_value(const Scenario& scenario, const Setting& row) {
  SettingValue told = setting("model." + std::string(row.name())).access.get(scenario);
  return is_set(told) ? told : row.usual_top / 2;
}

/// The control that suits a row of the settings table.
void setting_control(Ui& ui, const Setting& row) {
  const SettingValue value = row.access.get(ui.session.settings());
  ImGui::BeginGroup();
  field_name(row.label);
  if (bool on = is_set(value); row.can_be_none) {
    if (checkbox("##set " + row.key, on, ""))
      ui.set(row.key, on ? first_value(ui.session.settings(), row) : SettingValue());
    if (is_set(value)) ImGui::SameLine();
    if (is_set(value)) ImGui::SetNextItemWidth(-FLT_MIN);
  }
  if (is_set(value)) value_control(ui, row, value);
  ImGui::EndGroup();
  annotate(row.key,
           row.unit.empty() ? std::string(row.help) : fmt::format("{} ({})", row.help, row.unit));
}

void section_controls(Ui& ui, std::string_view section) {
  for (const Setting& row : settings()) {
    const bool unused =
        row.key == "manager.members" && !ui.session.settings().manager.twin->has_members();
    const bool stands_apart = is_among(row.key,
                                       "manager.checker manager.threshold manager.target_deviation "
                                       "manager.target_rate model.behaviour");
    if (!unused && !stands_apart && row.section() == section) setting_control(ui, row);
  }
}

void section_heading(const Ui& ui, std::string_view text) {
  ImGui::Dummy({0, px(0.05 * ui.em())});
  label(text, Font::small_bold, ui.theme[Ink::muted]);
}

void scene_controls(Ui& ui) {
  const std::vector<BuiltinFile> files = builtin_files(kScenes);
  std::vector<std::string_view> names;
  std::vector<std::string_view> helps;
  for (const BuiltinFile& file : files) {
    names.push_back(file.name);
    helps.push_back(file.summary());
  }
  names.emplace_back("Open a file…");
  field_name("Scene");
  if (const auto picked = combo("scene", printable(ui.session.label()), names, helps)) {
    *picked == files.size() ? open_scene(ui)
                            : after_saving(ui, [&ui, name = builtin_reference(names[*picked])] {
                                ui.session.open(name);
                              });
  }
  annotate("scene", "Where the drones and objects start");
  setting_control(ui, setting("model.behaviour"));

  auto seed = static_cast<double>(ui.session.settings().seed);
  const double one = 1;
  field_name("Seed");
  // Buttons that are large enough for a finger would leave no room for the number.
  const double* step = ui.theme.least_control > 0 ? nullptr : &one;
  if (ImGui::InputScalar("##seed", ImGuiDataType_Double, &seed, step, nullptr, "%.0f") && seed >= 0)
    ui.set("run.seed", std::min(std::round(seed), kLargestWhole));
  if (const Nudge nudge = focusable("run.seed"); nudge != Nudge::none)
    ui.set("run.seed", std::clamp(seed + (nudge == Nudge::less ? -1 : 1), 0.0, kLargestWhole));
  annotate("run.seed", "Decides every random draw. Another one starts the run again");
}

void threat_controls(Ui& ui) {
  constexpr std::array kHelps{"No threat: the worlds stay identical",
                              "The paper's condition I: T1 and T3",
                              "The paper's condition II: T1 and T2",
                              "Condition I, with a twin that shares no random draw with the world"};
  section_heading(ui, "WHAT PULLS THE WORLDS APART");
  field_name("Condition");
  // The four buttons must fit the width of one field.
  const ImGuiStyle& style = ImGui::GetStyle();
  const float gap = style.ItemSpacing.x / 2;
  const double width = (ImGui::GetContentRegionAvail().x - 3 * gap) / 5;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, style.FramePadding.y});
  for (std::size_t i = 0; i < kConditionNames.size(); ++i) {
    if (i > 0) ImGui::SameLine(0, gap);
    if (option_button(std::string(kConditionNames[i]),
                      condition_within(ui.session.settings().threats) == static_cast<Condition>(i),
                      kHelps[i], i == 0 ? 2 * width : width)) {
      ui.later([&ui, i] { ui.session.set_condition(static_cast<Condition>(i)); });
    }
  }
  ImGui::PopStyleVar();
  section_controls(ui, "threats");
}

void target_choice(Ui& ui, const std::optional<Target>& target) {
  static constexpr auto kNames =
      std::to_array<std::string_view>({"nothing", "a deviation", "a rate"});
  const std::array helps{std::string_view("The threshold stays where you put it"),
                         setting(target_key(kTargetKinds[0])).help,
                         setting(target_key(kTargetKinds[1])).help};
  field_name("Tune it to");
  const std::size_t chosen = target ? 1 + static_cast<std::size_t>(target->kind) : 0;
  if (const auto picked = combo("target", kNames[chosen], kNames, helps);
      picked && picked != chosen) {
    constexpr std::array<std::optional<Target>, 3> kAtFirst{
        std::nullopt, Target{Target::Kind::deviation, 0.02}, Target{Target::Kind::rate, 0.1}};
    ui.later([&ui, first = kAtFirst[*picked]] { ui.session.set_target(first); });
  }
  annotate("target",
           "The manager can move its threshold by itself, to keep to a deviation or to a rate of "
           "updates");
}

/// Shows a slider for the threshold, or for the target that moves it.
void threshold_control(Ui& ui, Rule rule) {
  const std::optional<Target> target = rule.target();
  const Setting& row = setting(target ? target_key(target->kind) : "manager.threshold");
  field_name(row.label);
  if (double value = target.value_or(Target{}).value; target) {
    if (slider(row.key, value, 0, row.usual_top, "%.3f"))
      ui.set(row.key, std::clamp(value, 0.001, 1.0));
  } else if (threshold_slider(row.key, rule, ui.session.worlds().physical_world())) {
    ui.set(row.key, rule.limit());
  }
  annotate(row.key, row.help);
}

void manager_controls(Ui& ui) {
  const std::vector<Rule>& rules = ui.session.settings().manager.rules;
  const Rule& rule = rules.front();
  section_heading(ui, "WHEN THE TWIN IS UPDATED");
  field_name("Checker");
  if (const auto picked =
          checker_combo("manager.checker", rules.size() > 1 ? "several" : rule.checker->name))
    ui.set("manager.checker", checkers()[*picked]->name);
  annotate("manager.checker",
           fmt::format("{}. {}", setting("manager.checker").help, rule.checker->help));
  target_choice(ui, rule.target());
  threshold_control(ui, rule);
  section_controls(ui, "manager");
  if (button("Update now", "Send an update, whatever the checker says (U)",
             ui.session.timeline.tick() > 0, -FLT_MIN))
    ui.later([&ui] { ui.session.update_now(); });
}

void measure_controls(Ui& ui) {
  section_heading(ui, "HOW THE TWIN IS JUDGED");
  setting_control(ui, setting("run.measure"));
  if (ui.session.settings().measure->kind == Measure::Kind::ahead)
    setting_control(ui, setting("run.horizon"));
}

void hidden_controls(Ui& ui) {
  aside("Tick a value to give the physical world another one, which the twin does not know.");
  section_controls(ui, "threats.hidden");
}

bool fold(const char* name, std::string_view help) {
  const bool open = ImGui::TreeNodeEx(name, ImGuiTreeNodeFlags_NoTreePushOnOpen |
                                                ImGuiTreeNodeFlags_SpanAvailWidth |
                                                ImGuiTreeNodeFlags_FramePadding);
  annotate(name, help);
  if (focusable(name) == Nudge::press) ImGui::GetStateStorage()->SetBool(ImGui::GetID(name), !open);
  return open;
}

}  // namespace

std::optional<std::size_t> checker_combo(const std::string& id, std::string_view shown) {
  std::vector<std::string_view> helps;
  for (const Checker* checker : checkers()) helps.emplace_back(checker->help);
  return combo(id, shown, checker_names(), helps);
}

std::optional<std::size_t> behaviour_combo(const std::string& id, std::string_view shown) {
  std::vector<std::string_view> helps;
  for (const Behaviour* behaviour : behaviours()) helps.emplace_back(behaviour->help);
  return combo(id, shown, behaviour_names(), helps);
}

bool threshold_slider(const std::string& id, Rule& rule, const World& world) {
  const std::vector<double> usual = rule.checker->thresholds(world);
  const double top = std::max(1.0, usual.back());
  const bool needs_hundredths = top == 1 || (usual.front() > 0 && usual.front() < 0.1);
  double value = rule.limit();
  if (!slider(id, value, 0, top, needs_hundredths ? "%.2f" : "%.1f", top > 1)) return false;
  rule.threshold = std::clamp(value, kThresholdBounds.low, kThresholdBounds.high);
  return true;
}

void control_of(Ui& ui, const std::string& key) {
  const Rule& rule = ui.session.settings().manager.rules.front();
  const bool is_target = key.starts_with("manager.target_");
  if (is_target && !is_set(setting(key).access.get(ui.session.settings())))
    return target_choice(ui, rule.target());
  is_target || key == "manager.threshold" ? threshold_control(ui, rule)
                                          : setting_control(ui, setting(key));
}

void controls_panel(Ui& ui, const Box& box) {
  card("controls", box, [&] {
    scene_controls(ui);
    threat_controls(ui);
    manager_controls(ui);
    if (fold("The model", "What drones and objects do, in both worlds"))
      section_controls(ui, "model");
    if (fold("Hidden from the twin", "Parameters in which the physical world differs"))
      hidden_controls(ui);
    measure_controls(ui);
  });
}

}  // namespace dronetwin
