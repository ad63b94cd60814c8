#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/scene/link_trace.hpp"

namespace dronetwin {
namespace {

/// Returns true if the slider has moved.
bool number_slider(const Setting& row, double& value, double least) {
  // Links range from slow radios to cables, so the capacity needs a logarithmic scale.
  if (row.key == "link.rate") return slider(row.key, value, 10, 1e4, "%.0f", true);
  if (row.key == "link.tick") return slider(row.key, value, 0.01, row.usual_top, "%.2f");
  return slider(row.key, value, std::max(least, -row.usual_top), row.usual_top,
                row.bounds.whole || row.key == "link.burst" ? "%.0f" : "%.2f");
}

void number_control(Ui& ui, const Setting& row, double value) {
  const Bounds& bounds = row.bounds;
  const double least = bounds.above_low ? 0.01 : bounds.low;
  if (number_slider(row, value, least))
    ui.set(row.key, std::clamp(bounds.whole ? std::round(value) : value, least, bounds.high));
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
  SettingValue told = row.section() == "threats.hidden"
                          ? setting("model." + std::string(row.name())).access.get(scenario)
                          : SettingValue();
  return is_set(told) ? told : row.usual_top / 2;
}

void optional_control(Ui& ui, const Setting& row, const SettingValue& value) {
  if (bool on = is_set(value); checkbox("##set " + row.key, on, ""))
    ui.set(row.key, on ? first_value(ui.session.settings(), row) : SettingValue());
  if (!is_set(value)) return;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-FLT_MIN);
  value_control(ui, row, value);
}

void trace_control(Ui& ui, const Setting& row, const SettingValue& value) {
  static constexpr auto kChoices = std::to_array<std::string_view>({"none", "Open a file…"});
  const auto picked = combo(row.key, printable(to_text(value)), kChoices);
  if (!picked) return;
  if (*picked == 0) return ui.set(row.key, {});
  ask_to_open(ui, "Open a trace in the format of Mahimahi",
              {".up", ".down", ".trace", ".txt", ".gz"},
              [&ui, key = row.key](const std::string& path) {
                ui.session.set(key, read_trace(read_source(path)));
              });
}

}  // namespace

void setting_control(Ui& ui, const Setting& row) {
  const SettingValue value = row.access.get(ui.session.settings());
  ImGui::BeginGroup();
  field_name(row.label);
  if (row.kind == Setting::Kind::trace) {
    trace_control(ui, row, value);
  } else if (row.can_be_none) {
    optional_control(ui, row, value);
  } else if (is_set(value)) {
    value_control(ui, row, value);
  }
  ImGui::EndGroup();
  annotate(row.key,
           row.unit.empty() ? std::string(row.help) : fmt::format("{} ({})", row.help, row.unit));
}

}  // namespace dronetwin
