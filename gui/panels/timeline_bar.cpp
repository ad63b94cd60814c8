#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>

#include "gui/model/explain.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr auto kSpeeds = std::to_array<double>({1, 2, 4, 8, 15, 30, 100, 1000, kFlatOut});

enum class Icon { previous_update, back, backwards, play, pause, on, next_update };

void draw_icon(Icon icon, Vec2 at, double size, Colour colour) {
  ScreenCanvas canvas;
  const double way =
      icon == Icon::previous_update || icon == Icon::back || icon == Icon::backwards ? -1 : 1;
  const auto bar = [&](double from, double to, double height) {
    canvas.fill({at + Vec2{std::min(way * from, way * to), -height} * size,
                 at + Vec2{std::max(way * from, way * to), height} * size},
                colour);
  };
  const auto wedge = [&](double from, double to, double height) {
    canvas.polygon({at + Vec2{from, -height} * (way * size), at + Vec2{to, 0} * (way * size),
                    at + Vec2{from, height} * (way * size)},
                   colour);
  };
  if (icon == Icon::play || icon == Icon::backwards) return wedge(-0.7, 1, 1);
  if (icon == Icon::pause) {
    bar(-0.8, -0.25, 0.9);
    bar(0.25, 0.8, 0.9);
  } else if (icon == Icon::back || icon == Icon::on) {
    bar(-0.8, -0.45, 0.7);
    wedge(-0.2, 0.9, 0.7);
  } else {
    wedge(-1.1, -0.1, 0.7);
    wedge(-0.2, 0.8, 0.7);
    bar(0.8, 1.15, 0.7);
  }
}

void icon_button(Ui& ui, const char* name, Icon icon, std::string_view help, Transport action) {
  const bool main = action == Transport::play;
  if (option_button(std::string("##") + name, main, help, (main ? 3 : 2) * ui.em()))
    transport(ui, action);
  draw_icon(icon, (vec(ImGui::GetItemRectMin()) + vec(ImGui::GetItemRectMax())) * 0.5,
            (action == Transport::backwards ? 0.34 : 0.42) * ui.em(),
            ui.theme[main ? Ink::paper : Ink::text]);
  ImGui::SameLine();
}

void transport_buttons(Ui& ui) {
  using enum Transport;
  if (button("Reset", "Start again with the present settings (R)")) transport(ui, reset);
  ImGui::SameLine();
  const bool pinned = ui.session.pinned.has_value();
  if (button(pinned ? "Unpin###pin" : "Pin###pin",
             "Keep the lines and the figures of this run beside those of the next (K)",
             pinned || ui.session.timeline.tick() > 0, 3.6 * ui.em()))
    ui.later([&ui] { ui.session.toggle_pin(); });
  ImGui::SameLine();
  icon_button(ui, "previous update", Icon::previous_update, "To the previous update (Shift+Left)",
              previous_update);
  icon_button(ui, "back", Icon::back, "One tick back (Left)", back);
  icon_button(ui, "backwards", Icon::backwards, "Play backwards (B)", backwards);
  icon_button(ui, "play", ui.session.playing ? Icon::pause : Icon::play, "Play or pause (Space)",
              play);
  icon_button(ui, "step", Icon::on, "One tick on (Right)", step);
  icon_button(ui, "next update", Icon::next_update, "To the next update (Shift+Right)",
              next_update);
}

int notch_of(double speed) {
  return static_cast<int>(std::ranges::lower_bound(kSpeeds, speed) - kSpeeds.begin());
}

void speed_control(Ui& ui) {
  const double speed = ui.session.speed;
  const std::string shown = speed == kFlatOut ? "flat out" : fmt::format("{:.0f} ticks/s", speed);
  double notch = notch_of(speed);
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (slider("speed", notch, 0, kSpeeds.size() - 1, shown.c_str()))
    change_speed(ui, static_cast<int>(std::lround(notch)) - notch_of(speed));
  annotate("speed", "How fast the run plays (Up and Down)");
}

void tick_field(Ui& ui, const Box& box) {
  ImGui::SetCursorScreenPos(im(box.low));
  ImGui::AlignTextToFramePadding();
  label("tick", Font::regular, ui.theme[Ink::muted]);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(px(box.high.x - ImGui::GetCursorScreenPos().x));
  std::string text = std::to_string(ui.session.timeline.tick());
  if (ImGui::InputText("##tick", &text,
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll))
    ui.later([&session = ui.session, text] {
      session.seek(Field(text, {.key = "tick"})
                       .whole<Time>(0, static_cast<double>(session.timeline.last_tick())));
    });
  annotate("tick", "Type a tick, and press Enter to go there");
  focusable_field("tick");
}

void list_of_changes(Ui& ui, const Box& box) {
  const std::vector<ListedChange> changes = list_changes(ui.session.timeline.script().changes);
  ImGui::SetCursorScreenPos(im(box.low));
  if (button(counted(changes.size(), "change") + "###changes", "", !changes.empty(), box.width()))
    ImGui::OpenPopup("changes");
  annotate("changes", "List what was changed during the run, to go there or to remove it");
  ImGui::SetNextWindowPos(im(Vec2{box.high.x, box.low.y - ui.em()}), ImGuiCond_Always, {1, 1});
  ImGui::SetNextWindowSizeConstraints({0, 0}, {FLT_MAX, px(24 * ui.em())});
  if (!ImGui::BeginPopup("changes")) return;
  if (changes.empty() || ui.pressed("Escape")) ImGui::CloseCurrentPopup();
  Session& session = ui.session;
  for (const ListedChange& change : changes) {
    if (button(fmt::format("×##change {}", change.first),
               "Remove it, and play the run again without it"))
      ui.later([&session, change] { session.remove_changes(change.first, change.count); });
    ImGui::SameLine();
    if (button(fmt::format("tick {}##change {}", change.after, change.first), "Go there", true,
               5.5 * ui.em()))
      ui.later([&session, change] { session.seek(change.after); });
    ImGui::SameLine();
    label(change.text);
  }
  ImGui::EndPopup();
}

void scrubber(Ui& ui, const Box& box) {
  const Session& session = ui.session;
  const Timeline& timeline = session.timeline;
  const Time played = timeline.furthest().worlds.ticks();
  const auto span = static_cast<double>(std::max(
      played, session.lesson ? session.lesson->lesson.pause_at : session.settings().steps));
  const auto x_of = [&](Time tick) {
    return box.low.x + box.width() * std::min(1.0, static_cast<double>(tick) / span);
  };
  const double y = box.centre().y;
  const double half = 0.3 * ui.em();
  ScreenCanvas canvas;
  canvas.rounded({{box.low.x, y - half}, {box.high.x, y + half}}, ui.theme[Ink::muted].faded(0.15));
  canvas.rounded({{box.low.x, y - half}, {x_of(played), y + half}},
                 ui.theme[Ink::muted].faded(0.3));
  const Time first_time = timeline.script().scene.time;
  for (const Sample& sample : timeline.furthest().whole_run()) {
    if (sample.updated)
      canvas.fill({{x_of(sample.time - first_time) - 0.5, y - half},
                   {x_of(sample.time - first_time) + 0.5, y + half}},
                  ui.theme[kUpdateInk]);
  }
  for (const Change& change : timeline.script().changes)
    canvas.marker({x_of(change.after), y - 2 * half}, Marker::diamond, 0.6 * half,
                  ui.theme[Ink::purple]);
  if (timeline.seeking()) canvas.ring({x_of(timeline.tick()), y}, half, {ui.theme[Ink::text], 1.5});
  canvas.marker({x_of(timeline.goal()), y}, Marker::circle, 1.5 * half, ui.theme[Ink::text]);

  hot_area("timeline", box);
  annotate("timeline",
           "Drag to any tick. Lines are updates, and diamonds are your changes. A change here "
           "replaces what came after, and Ctrl+Z brings that back");
  const Time wanted =
      std::llround(span * std::clamp((pointer().x - box.low.x) / box.width(), 0.0, 1.0));
  if (ImGui::IsItemActive()) ui.later([&ui, wanted] { ui.session.seek(wanted); });
}

}  // namespace

void transport(Ui& ui, Transport action) {
  using enum Transport;
  Session& session = ui.session;
  if (action == reset) return ui.later([&session] { session.reset(); });
  const bool was_going_back = session.playing && session.backwards;
  session.playing = action == play ? !session.playing : action == backwards && !was_going_back;
  session.backwards = session.playing && action == backwards;
  ui.later([&timeline = session.timeline, action] {
    if (action == previous_update) timeline.seek_previous_update();
    if (action == next_update) timeline.seek_next_update();
    if (action == back || action == step)
      timeline.seek(timeline.goal() + (action == step ? 1 : -1));
  });
}

void change_speed(Ui& ui, int notches) {
  ui.session.speed =
      kSpeeds[std::clamp<int>(notch_of(ui.session.speed) + notches, 0, kSpeeds.size() - 1)];
}

void timeline_panel(Ui& ui, const Box& box) {
  card(
      "timeline bar", box,
      [&] {
        ImGui::SetCursorPosY(px(box.height() - ImGui::GetFrameHeight()) / 2);
        transport_buttons(ui);
        Box rest = room_left();
        rest.high.y = rest.low.y + ImGui::GetFrameHeight();
        const Box speed = cut_right(rest, 7.5 * ui.em(), 0.8 * ui.em());
        const Box changes = cut_right(rest, 6.5 * ui.em(), 0.8 * ui.em());
        const Box count = cut_right(rest, 7 * ui.em(), 0.8 * ui.em());
        cut_left(rest, 0.6 * ui.em());
        scrubber(ui, rest);
        tick_field(ui, count);
        list_of_changes(ui, changes);
        ImGui::SetCursorScreenPos(im(speed.low));
        speed_control(ui);
      },
      kNoScroll);
}

}  // namespace dronetwin
