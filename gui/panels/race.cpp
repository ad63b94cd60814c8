#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/model/exports.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"

namespace dronetwin {
namespace {

/// The second error in the table is then the deviation, so that the two differ.
bool is_by_forecast(const Ui& ui) {
  return ui.session.settings().measure->kind == Measure::Kind::forecast;
}

/// False if the lane is to be removed.
bool lane_row(Ui& ui, std::size_t index, bool with_age) {
  Race& race = ui.session.race;
  Rule& rule = race.rules[index];
  const std::string id = fmt::format("lane {}", index + 1);
  ImGui::TableNextColumn();
  ScreenCanvas().marker(
      vec(ImGui::GetCursorScreenPos()) + Vec2{0.4 * ui.em(), ImGui::GetFrameHeight() / 2},
      series_marker(index), 0.32 * ui.em(), ui.theme[series_ink(index)]);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + px(1.2 * ui.em()));
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (const auto picked = checker_combo(id, rule.checker->name))
    rule = usual_rule(checkers()[*picked], ui.session.settings().scene);
  annotate(id, rule.checker->help);
  ImGui::TableNextColumn();
  const bool running = index < race.lanes().size();
  if (race.at_equal_cost) {
    label(running ? fmt::format("now {:.3g}", race.lanes()[index].worlds.threshold(0)) : "",
          Font::regular, ui.theme[Ink::muted]);
  } else {
    ImGui::SetNextItemWidth(-FLT_MIN);
    threshold_slider(id + " threshold", rule, ui.session.worlds().physical_world());
    annotate(id + " threshold", "A change runs the race again, up to the present tick");
  }

  const Metrics metrics = running ? race.lanes()[index].worlds.metrics() : Metrics{};
  for (const std::string& cell :
       {grouped(metrics.updates), share_or_dash(metrics.error),
        share_text(is_by_forecast(ui) ? metrics.deviation : metrics.forecast_deviation),
        bytes_for_people(metrics.bytes_compared), bytes_for_people(metrics.bytes_sent)}) {
    ImGui::TableNextColumn();
    label(cell);
  }
  if (with_age) {
    ImGui::TableNextColumn();
    label(fmt::format("{:.1f}", metrics.age));
  }
  ImGui::TableNextColumn();
  const Race::Standing standing = running ? race.standing(race.lanes()[index]) : Race::Standing{};
  label(standing.text, standing.leads ? Font::bold : Font::regular,
        ui.theme[standing.leads ? Ink::green : Ink::muted]);
  ImGui::TableNextColumn();
  return !button("×##" + id, "Take this checker out of the race", race.rules.size() > 1);
}

std::string lanes_at(const Race& race, double time) {
  std::string text;
  for (const Race::Lane& lane : race.lanes()) {
    if (lane.cost.empty()) return "The race has not begun.";
    const auto at = std::ranges::min_element(lane.cost, {},
                                             [&](Vec2 point) { return std::abs(point.x - time); }) -
                    lane.cost.begin();
    if (text.empty()) text = fmt::format("time {:.0f}", lane.cost[at].x);
    text += fmt::format("\n{}: {:.0f} {}, error {:.4f}",
                        lane.worlds.scenario().manager.rules.front().checker->name, lane.cost[at].y,
                        race.counts_bytes() ? "bytes" : "updates", lane.error[at].y);
  }
  return text;
}

void cost_controls(Ui& ui) {
  Race& race = ui.session.race;
  ImGui::SameLine(0, px(2 * ui.em()));
  checkbox("at equal cost", race.at_equal_cost,
           "Give every checker the same number of updates or bytes, under one central manager. "
           "Without this, each keeps its own threshold");
  if (!race.must_count_bytes()) {
    ImGui::SameLine();
    checkbox("in bytes", race.prefers_bytes,
             "Count all that crosses the link, in place of the updates");
  }
  if (!race.at_equal_cost) return;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(px(13 * ui.em()));
  if (race.counts_bytes()) {
    bytes_slider("race bytes", race.bytes, "%.0f bytes a tick");
    return annotate("race bytes", "A change runs the race again, up to the present tick");
  }
  if (slider("race rate", race.rate, 0.01, 0.5, "%.2f updates a tick"))
    race.rate = std::clamp(race.rate, 0.001, 1.0);
  annotate("race rate", "A change runs the race again, up to the present tick");
}

void scoreboard(Ui& ui) {
  std::vector<Rule>& rules = ui.session.race.rules;
  ImGui::AlignTextToFramePadding();
  label("Race", Font::bold);
  ImGui::SameLine();
  const std::string_view cost = ui.session.race.counts_bytes() ? "bytes" : "updates";
  label(
      ui.session.race.at_equal_cost
          ? fmt::format(
                "Each checker may use this rate of {}, and some cannot use it all. This is one "
                "seed; Pareto tries several.",
                cost)
          : fmt::format(
                "A checker is beaten if another is better in {} or error, and no worse in either.",
                cost),
      Font::small, ui.theme[Ink::muted]);
  const std::string_view chosen = ui.session.settings().measure->name;
  const std::string_view second = is_by_forecast(ui) ? "deviation" : "forecast";
  std::vector<std::pair<std::string_view, float>> columns{
      {"checker", 5},     {"threshold", 3.4F}, {"updates", 2.4F}, {chosen, 2.4F}, {second, 2.4F},
      {"compared", 2.4F}, {"sent", 2.4F},      {"", 3.6F},        {"", 0.9F}};
  const bool with_age = has_real_link(ui.session.timeline.script());
  if (with_age) columns.insert(columns.end() - 2, {"mean age", 2.4F});
  if (!ImGui::BeginTable("scoreboard", static_cast<int>(columns.size()),
                         ImGuiTableFlags_BordersInnerH))
    return;
  for (const auto& [name, weight] : columns)
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch, weight);
  for (const auto& [name, weight] : columns) {
    ImGui::TableNextColumn();
    label(name, Font::small_bold);
  }
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!lane_row(ui, i, with_age))
      ui.later([&rules, i] { rules.erase(rules.begin() + static_cast<std::ptrdiff_t>(i)); });
  }
  ImGui::EndTable();
  if (button("Add a checker", "", rules.size() < Race::kMostLanes))
    rules.push_back({find_checker("action")});
  cost_controls(ui);
}

}  // namespace

void race_panel(Ui& ui, Box box) {
  const double rows = static_cast<double>(ui.session.race.rules.size());
  card(
      "scoreboard",
      cut_top(box, (6.2 + 1.7 * rows) * ui.em() + (2 + rows) * ui.theme.spare(), ui.gap()),
      [&] { scoreboard(ui); }, kNoScroll);
  const std::vector<Chart> charts = race_charts(ui.session.race);
  for (std::size_t i = 0; i < charts.size(); ++i) {
    card(
        charts[i].title.c_str(), column_of(box, i, charts.size(), ui.gap()),
        [&] {
          ScreenCanvas canvas;
          const Plot plot = draw_chart(canvas, charts[i], room_left(), ui.theme.palette());
          hot_area("race chart", plot.area);
          if (ImGui::IsItemHovered()) tooltip(lanes_at(ui.session.race, plot.value(pointer()).x));
        },
        kNoScroll);
  }
}

}  // namespace dronetwin
