#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "agents/behaviour.hpp"
#include "gui/model/manager_choices.hpp"
#include "gui/model/snap.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin {
namespace {

/// Draws the controls of a section, but for those with these keys.
void plain_controls(Ui& ui, Section section, std::string_view but_for = "") {
  for (const Setting* row : settings_of(section, ui.session.settings())) {
    if (!is_among(row->key, but_for)) setting_control(ui, *row);
  }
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
  constexpr std::array kHelps{"No threat, loss or delay: the worlds stay identical",
                              "The paper's condition I: T1 and T3",
                              "The paper's condition II: T1 and T2",
                              "Condition I, with a twin that shares no random draw with the world"};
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
  plain_controls(ui, Section::threats);
}

void target_choice(Ui& ui, const std::optional<Target>& target) {
  static constexpr auto kNames =
      std::to_array<std::string_view>({"nothing", "a deviation", "a rate", "bytes"});
  static_assert(kNames.size() == 1 + kTargetKinds.size());
  std::vector<std::string_view> helps{"The threshold stays where you put it"};
  for (const Target::Kind kind : kTargetKinds) helps.push_back(setting(target_key(kind)).help);
  field_name("Tune it to");
  const std::size_t chosen = target ? 1 + static_cast<std::size_t>(target->kind) : 0;
  if (const auto picked = combo("target", kNames[chosen], kNames, helps);
      picked && picked != chosen) {
    std::optional<Target> first;
    if (*picked > 0) first = first_target(kTargetKinds[*picked - 1], ui.session.settings().manager);
    ui.later([&ui, first] { ui.session.set_target(first); });
  }
  annotate("target",
           "The manager can move its threshold by itself, to keep to a deviation, a rate of "
           "updates, or a number of bytes a tick");
}

/// Shows a slider for the threshold, or for the target that moves it.
void threshold_control(Ui& ui, Rule rule) {
  const std::optional<Target> target = rule.target();
  const Setting& row = setting(target ? target_key(target->kind) : "manager.threshold");
  field_name(row.label);
  if (double value = target.value_or(Target{}).value; target) {
    if (target->kind == Target::Kind::bytes ? bytes_slider(row.key, value, "%.0f")
                                            : slider(row.key, value, 0, row.usual_top, "%.3f"))
      ui.set(row.key, std::clamp(value, 0.001, row.bounds.high));
  } else if (threshold_slider(row.key, rule, ui.session.worlds().physical_world())) {
    ui.set(row.key, rule.limit());
  }
  annotate(row.key, row.help);
}

void manager_controls(Ui& ui) {
  const std::vector<Rule>& rules = ui.session.settings().manager.rules;
  const Rule& rule = rules.front();
  field_name("Checker");
  if (const auto picked =
          checker_combo("manager.checker", rules.size() > 1 ? "several" : rule.checker->name))
    ui.set("manager.checker", checkers()[*picked]->name);
  annotate("manager.checker",
           fmt::format("{}. {}", setting("manager.checker").help, rule.checker->help));
  target_choice(ui, rule.target());
  threshold_control(ui, rule);
  plain_controls(ui, Section::manager,
                 "manager.checker manager.threshold manager.target_deviation manager.target_rate "
                 "manager.target_bytes");
  if (button("Update now", "Send an update, whatever the checker says (U)",
             ui.session.timeline.tick() > 0, -FLT_MIN))
    ui.later([&ui] { ui.session.update_now(); });
}

void section_controls(Ui& ui, Section section) {
  if (section == Section::scene) return scene_controls(ui);
  if (section == Section::threats) return threat_controls(ui);
  if (section == Section::manager) return manager_controls(ui);
  if (section == Section::hidden)
    aside("Tick a value to give the physical world another one, which the twin does not know.");
  plain_controls(ui, section);
}

/// Draws the heading of a section, which folds and unfolds it. Returns true if it is unfolded.
bool section_heading(Ui& ui, Section section) {
  const auto [title, help] = kSectionHeadings[static_cast<std::size_t>(section)];
  const std::string name = fmt::format("{} section", title);
  const double em = ui.em();
  const bool is_clicked = ImGui::InvisibleButton(
      name.c_str(),
      {ImGui::GetContentRegionAvail().x, px(std::max(1.15 * em, ui.theme.least_control))});
  const Box row{vec(ImGui::GetItemRectMin()), vec(ImGui::GetItemRectMax())};
  const bool is_pressed = focusable(name) == Nudge::press || is_clicked;
  if (is_pressed && ui.unfolded.erase(section) == 0) ui.unfolded.insert(section);
  const bool is_unfolded = ui.unfolded.contains(section);

  ScreenCanvas canvas;
  const Colour colour = ui.theme[ImGui::IsItemHovered() ? Ink::text : Ink::muted];
  const Vec2 arrow{row.low.x + 0.3 * em, row.centre().y};
  const Vec2 tip = (is_unfolded ? Vec2{0, 0.26} : Vec2{0.26, 0}) * em;
  const Vec2 side = Vec2{-tip.y, tip.x} * 1.15;
  canvas.polygon({arrow + tip, arrow - tip + side, arrow - tip - side}, colour);
  canvas.text(arrow + Vec2{0.7 * em, 0}, title, {colour, 0, true});

  const std::vector<std::string> unusual =
      is_unfolded ? std::vector<std::string>() : unusual_values(section, ui.session.settings());
  const std::string listed = fmt::format("{}", fmt::join(unusual, ", "));
  const Vec2 from{arrow.x + 1.2 * em + canvas.text_width(title, true), arrow.y};
  const std::string hint = canvas.text_width(listed, false) <= row.high.x - from.x
                               ? listed
                               : fmt::format("{} set", unusual.size());
  const double hint_width = hint.empty() ? 0 : canvas.text_width(hint, false) + 0.5 * em;
  canvas.text({row.high.x, from.y}, hint, {ui.theme[Ink::blue], 1});
  if (from.x < row.high.x - hint_width)
    canvas.segment(from, {row.high.x - hint_width, from.y}, {ui.theme[Ink::grid]});
  annotate(name, unusual.empty() ? std::string(help) : fmt::format("{}. Now: {}", help, listed));
  return is_unfolded;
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
  const SliderScale scale = scale_of_thresholds(rule.checker->thresholds(world));
  double value = rule.limit();
  if (!slider(id, value, 0, scale.top, scale.format, scale.in_log)) return false;
  rule.threshold = std::clamp(value, kThresholdBounds.low, kThresholdBounds.high);
  return true;
}

bool bytes_slider(const std::string& id, double& bytes, const char* format) {
  // One compact record has a few bytes, and a whole exact update has thousands.
  if (!slider(id, bytes, 1, 1e4, format, true)) return false;
  bytes = std::clamp(bytes, 0.001, setting(target_key(Target::Kind::bytes)).bounds.high);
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
    for (std::size_t i = 0; i < kSectionHeadings.size(); ++i) {
      const auto section = static_cast<Section>(i);
      if (section_heading(ui, section)) section_controls(ui, section);
    }
  });
}

}  // namespace dronetwin
