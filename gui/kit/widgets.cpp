#include "gui/kit/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/model/snap.hpp"
#include "io/chart/scale.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

/// The window is cleared to the panels' colour, and only the gaps between them are painted. Filling
/// the panels would take a third of a frame under software rendering.
void draw_surroundings(const Box& box) {
  const ImGuiStyle& style = ImGui::GetStyle();
  const ImU32 backdrop = ImGui::GetColorU32(ImGuiCol_MenuBarBg);
  const double gap = style.DisplayWindowPadding.x;
  const Box outer = box.grown(gap);
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  for (const Box& strip :
       {Box{outer.low, {outer.high.x, box.low.y}}, Box{{outer.low.x, box.high.y}, outer.high},
        Box{outer.low, {box.low.x, outer.high.y}}, Box{{box.high.x, outer.low.y}, outer.high}}) {
    list.AddRectFilled(im(strip.low), im(strip.high), backdrop);
  }
  const Box corners = box.grown(gap / 4 + 0.5);
  list.AddRect(im(corners.low), im(corners.high), backdrop, style.WindowRounding + px(gap / 4), 0,
               px(gap / 2));
}

/// A button such as `Start###forward` may change its text, and keeps the focus by what follows.
bool is_pressed_by_key(std::string_view text, std::string_view help, bool enabled) {
  const std::size_t mark = text.find("###");
  annotate(text.substr(0, mark), help);
  return enabled &&
         focusable(text.substr(mark == std::string_view::npos ? 0 : mark + 3)) == Nudge::press;
}

/// Dear ImGui would cut the text of a widget at `##`, which a file's name may hold.
void draw_text_in(const Box& box, std::string_view text, ImDrawList& list) {
  need_glyphs(text);
  const ImVec4 clip{px(box.low.x), px(box.low.y), px(box.high.x), px(box.high.y)};
  list.AddText(nullptr, 0, im(box.low), ImGui::GetColorU32(ImGuiCol_Text), text.data(),
               text.data() + text.size(), 0, &clip);
}

/// Gives what the style adds to the height of a control for fingers, and else 0.
float spare_height() {
  return ImGui::GetStyle().TouchExtraPadding.y > 0 ? 1.6F * ImGui::GetStyle().FramePadding.y : 0;
}

/// A slider's format also sets its scale. So a value that needs more decimals is put before the
/// format, which `##` then hides.
std::string showing_all_of(double value, const std::string& format) {
  if (format.size() != 4 || !format.starts_with("%.") || std::abs(value) >= 100) return format;
  if (parse_number(fmt::format("{:.{}f}", value, format[2] - '0')) == value) return format;
  return fmt::format("{:.4g}##{}", value, format);
}

}  // namespace

std::map<std::string, Box, std::less<>>& control_places() {
  static std::map<std::string, Box, std::less<>> places;
  return places;
}

void annotate(std::string_view name, std::string_view help) {
  constexpr double kDelay = 0.45;
  static std::string resting_on;
  static double since = 0;
  control_places()[scoped_name(name)] = {vec(ImGui::GetItemRectMin()),
                                         vec(ImGui::GetItemRectMax())};
  if (help.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
  if (resting_on != name || ImGui::IsAnyMouseDown()) since = ImGui::GetTime();
  resting_on = name;
  if (ImGui::GetTime() - since > kDelay) tooltip(help);
}

void tooltip(std::string_view text) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(22 * ImGui::GetFontSize());
  label(text, Font::small);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar();
}

Box cut_top(Box& box, double size, double gap) {
  const Box strip{box.low, {box.high.x, std::round(box.low.y + size)}};
  box.low.y = std::round(strip.high.y + gap);
  return strip;
}

Box cut_bottom(Box& box, double size, double gap) {
  const Box strip{{box.low.x, std::round(box.high.y - size)}, box.high};
  box.high.y = std::round(strip.low.y - gap);
  return strip;
}

Box cut_left(Box& box, double size, double gap) {
  const Box strip{box.low, {std::round(box.low.x + size), box.high.y}};
  box.low.x = std::round(strip.high.x + gap);
  return strip;
}

Box cut_right(Box& box, double size, double gap) {
  const Box strip{{std::round(box.high.x - size), box.low.y}, box.high};
  box.high.x = std::round(strip.low.x - gap);
  return strip;
}

Box column_of(const Box& box, std::size_t index, std::size_t count, double gap) {
  const auto edge = [&](std::size_t i) {
    return std::round(box.low.x +
                      (box.width() + gap) * static_cast<double>(i) / static_cast<double>(count));
  };
  return {{edge(index), box.low.y}, {edge(index + 1) - gap, box.high.y}};
}

Box row_of(const Box& box, std::size_t index, std::size_t count, double gap) {
  const auto turned = [](const Box& b) { return Box{{b.low.y, b.low.x}, {b.high.y, b.high.x}}; };
  return turned(column_of(turned(box), index, count, gap));
}

void card(const char* name, const Box& box, const std::function<void()>& contents,
          ImGuiWindowFlags flags) {
  if (box.width() < 1 || box.height() < 1) return;
  ImGui::SetNextWindowPos(im(box.low));
  ImGui::SetNextWindowSize(im(box.high - box.low));
  constexpr ImGuiWindowFlags kFixed =
      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
      ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing;
  if ((flags & ImGuiWindowFlags_NoBackground) == 0) draw_surroundings(box);
  if (ImGui::Begin(name, nullptr, kFixed | ImGuiWindowFlags_NoBackground | flags)) contents();
  ImGui::End();
}

Box room_left() {
  const Vec2 corner = vec(ImGui::GetCursorScreenPos());
  return {corner, corner + vec(ImGui::GetContentRegionAvail())};
}

void hot_area(const char* name, const Box& box) {
  ImGui::SetCursorScreenPos(im(box.low));
  ImGui::InvisibleButton(name, im(Vec2{std::max(box.width(), 1.0), std::max(box.height(), 1.0)}));
  annotate(name, "");
}

void label(std::string_view text, Font face, std::optional<Colour> colour) {
  need_glyphs(text);
  push_font(face);
  ImGui::PushStyleColor(ImGuiCol_Text, colour ? im(*colour) : ImGui::GetColorU32(ImGuiCol_Text));
  ImGui::TextUnformatted(std::string(text).c_str());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

std::string broken_at_spaces(std::string_view text, Font face, float width) {
  std::string lines(text);
  std::size_t line = 0;
  for (std::size_t space = lines.find(' '); space != std::string::npos;) {
    const std::size_t next = lines.find(' ', space + 1);
    const char* const end = lines.data() + std::min(next, lines.size());
    if (font(face)->CalcTextSizeA(font_size(face), FLT_MAX, 0, &lines[line], end).x > width) {
      lines[space] = '\n';
      line = space + 1;
    }
    space = next;
  }
  return lines;
}

void paragraph(std::string_view text, Font face, std::optional<Colour> colour) {
  ImGui::PushTextWrapPos(0);
  label(broken_at_spaces(text, face, ImGui::GetContentRegionAvail().x), face, colour);
  ImGui::PopTextWrapPos();
}

void aside(std::string_view text) {
  ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  paragraph(text, Font::small);
  ImGui::PopStyleColor();
}

void field_name(std::string_view name) {
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  label(name);
  ImGui::SameLine();
  ImGui::SetCursorPosX(start + 7.1F * ImGui::GetFontSize());
  ImGui::SetNextItemWidth(-FLT_MIN);
}

bool button(const std::string& text, std::string_view help, bool enabled, double width) {
  ImGui::BeginDisabled(!enabled);
  const bool pressed = ImGui::Button(text.c_str(), {px(width), 0});
  ImGui::EndDisabled();
  return is_pressed_by_key(text, help, enabled) || pressed;
}

bool option_button(const std::string& text, bool chosen, std::string_view help, double width) {
  if (!chosen) return button(text, help, true, width);
  for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
    ImGui::PushStyleColor(part, ImGui::GetColorU32(ImGuiCol_CheckMark));
  ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_WindowBg));
  const bool pressed = ImGui::Button(text.c_str(), {px(width), 0});
  ImGui::PopStyleColor(4);
  return is_pressed_by_key(text, help, true) || pressed;
}

bool default_button(const std::string& text, bool enabled) {
  return enabled ? option_button(text, true, "") || take_enter() : button(text, "", false);
}

bool menu_item(const std::string& text, const char* key, bool ticked) {
  const ImVec2 spacing = ImGui::GetStyle().ItemSpacing;
  const float spare = spare_height();
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() + spare / 2);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {spacing.x, spacing.y + spare});
  const bool chosen = ImGui::MenuItem(text.c_str(), key, ticked);
  ImGui::PopStyleVar();
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() - spare / 2);
  annotate(text, "");
  if (focusable(text) != Nudge::press) return chosen;
  ImGui::CloseCurrentPopup();
  return true;
}

void focusable_field(std::string_view name) {
  if (focusable(name) == Nudge::press) ImGui::SetKeyboardFocusHere(-1);
}

bool checkbox(const std::string& text, bool& value, std::string_view help) {
  const bool changed = ImGui::Checkbox(text.c_str(), &value);
  annotate(text, help);
  if (focusable(text) != Nudge::press) return changed;
  value = !value;
  return true;
}

void in_small_style(const std::function<void()>& draw) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      im(Vec2{0.38, 0.06} * ImGui::GetFontSize() + Vec2{0, 0.6 * spare_height()}));
  push_font(Font::small);
  draw();
  ImGui::PopFont();
  ImGui::PopStyleVar();
}

void small_checkbox(const std::string& text, bool& value, std::string_view help) {
  in_small_style([&] { checkbox(text, value, help); });
}

bool list_item(std::string_view text, bool selected, ImGuiSelectableFlags flags) {
  const Vec2 corner = vec(ImGui::GetCursorScreenPos()) + Vec2{0, spare_height() / 2};
  const ImVec2 size = ImGui::CalcTextSize(text.data(), text.data() + text.size());
  ImGui::PushID(text.data(), text.data() + text.size());
  const bool clicked = ImGui::Selectable(
      "", selected, flags,
      {std::max(size.x, ImGui::GetContentRegionAvail().x), size.y + spare_height()});
  ImGui::PopID();
  if (ImGui::IsItemVisible())
    draw_text_in({corner, vec(ImGui::GetItemRectMax())}, text, *ImGui::GetWindowDrawList());
  return clicked;
}

std::optional<std::size_t> combo(const std::string& id, std::string_view shown, Names choices,
                                 Names helps) {
  std::optional<std::size_t> picked;
  const Vec2 corner = vec(ImGui::GetCursorScreenPos());
  const Vec2 room{ImGui::CalcItemWidth() - ImGui::GetFrameHeight() + spare_height() / 2,
                  ImGui::GetFrameHeight()};
  ImDrawList& panel = *ImGui::GetWindowDrawList();
  const bool is_open = ImGui::BeginCombo(("##" + id).c_str(), "", ImGuiComboFlags_HeightLargest);
  draw_text_in({corner + vec(ImGui::GetStyle().FramePadding), corner + room}, shown, panel);
  if (!is_open) {
    const Nudge nudge = focusable(id);
    if (nudge == Nudge::none || choices.empty()) return picked;
    const std::size_t now = std::ranges::find(choices, shown) - choices.begin();
    return now == choices.size()
               ? 0
               : (now + (nudge == Nudge::less ? choices.size() - 1 : 1)) % choices.size();
  }
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const std::string choice(choices[i]);
    if (list_item(choice, choice == shown)) picked = i;
    annotate(std::string(id).append("=").append(choice), i < helps.size() ? helps[i] : "");
  }
  ImGui::EndCombo();
  return picked;
}

bool slider(const std::string& id, double& value, double low, double high, const char* format,
            bool in_log) {
  const double before = value;
  const bool shows_number = std::string_view(format).find('%') != std::string_view::npos;
  const bool moved = ImGui::SliderScalar(
      ("##" + id).c_str(), ImGuiDataType_Double, &value, &low, &high,
      showing_all_of(value, format).c_str(),
      (in_log ? ImGuiSliderFlags_Logarithmic : 0) | (shows_number ? 0 : ImGuiSliderFlags_NoInput));
  const Box frame{vec(ImGui::GetItemRectMin()), vec(ImGui::GetItemRectMax())};
  const double pixels = std::max(20.0, frame.width() - 8);
  // Dear ImGui starts a logarithmic scale at the format's last decimal.
  const std::string_view digits = format;
  const double least_in_log = digits == "%.4f" ? 1e-4 : digits == "%.2f" ? 0.01 : 0.1;
  const auto snap = [&](double near) {
    return snapped(near, low, high, pixels, in_log, std::min(least_in_log, 0.01));
  };
  // What was typed stays as it is.
  if (moved && ImGui::IsMouseDown(0)) value = snap(value);
  if (const Nudge nudge = focusable(id); nudge == Nudge::press && shows_number) {
    ImGui::SetKeyboardFocusHere(-1);
  } else if (nudge == Nudge::less || nudge == Nudge::more) {
    const bool whole = !shows_number || digits == "%.0f";
    const double way = nudge == Nudge::more ? 1 : -1;
    const double ahead = value + way * least_in_log / 2;
    const double step_in_log =
        ahead < 0.1 ? step_below_one(ahead, least_in_log) : std::max(0.1, 0.17 * value);
    const double step =
        in_log ? step_in_log : std::max(whole ? 1.0 : 0.0, round_step((high - low) / pixels));
    value = snap(std::max(low, value + way * step));
  }
  if (!std::isfinite(value)) value = before;

  const double least = std::max(low, least_in_log);
  const double share = in_log ? std::log(std::max(value, least) / least) / std::log(high / least)
                              : (value - low) / (high - low);
  const Vec2 foot{frame.low.x + 3, frame.high.y};
  ImGui::GetWindowDrawList()->AddRectFilled(
      im(foot - Vec2{0, 0.14 * frame.height()}),
      im(foot + Vec2{2 + std::clamp(share, 0.0, 1.0) * pixels, 0}),
      ImGui::GetColorU32(ImGuiCol_CheckMark), 2);
  return value != before;
}

void table(const char* id, const TableRows& rows, std::initializer_list<float> weights, Font face,
           const RowColour& colour) {
  if (!ImGui::BeginTable(id, static_cast<int>(weights.size()), ImGuiTableFlags_BordersInnerH))
    return;
  for (const float weight : weights)
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch, weight);
  for (const auto& row : rows) {
    ImGui::TableNextRow();
    for (const std::string& cell : row) {
      ImGui::TableNextColumn();
      paragraph(cell, &row == rows.data() ? Font::small_bold : face,
                colour ? colour(&row - rows.data()) : std::nullopt);
    }
  }
  ImGui::EndTable();
}

}  // namespace dronetwin
