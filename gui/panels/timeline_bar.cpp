#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr auto kSpeeds = std::to_array<double>({1, 2, 4, 8, 15, 30, 100, 1000, kFlatOut});

enum class Icon { previous_update, back, play, pause, on, next_update };

void draw_icon(Icon icon, Vec2 at, double size, Colour colour) {
  ScreenCanvas canvas;
  const double way = icon == Icon::previous_update || icon == Icon::back ? -1 : 1;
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
  if (icon == Icon::play) return wedge(-0.7, 1, 1);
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

bool icon_button(const Ui& ui, const char* name, Icon icon, std::string_view help,
                 std::string_view key) {
  const bool main = icon == Icon::play || icon == Icon::pause;
  const bool pressed = option_button(std::string("##") + name, main,
                                     fmt::format("{} ({})", help, key), (main ? 3 : 2) * ui.em());
  draw_icon(icon, (vec(ImGui::GetItemRectMin()) + vec(ImGui::GetItemRectMax())) * 0.5,
            0.42 * ui.em(), ui.theme[main ? Ink::paper : Ink::text]);
  ImGui::SameLine();
  return pressed || ui.pressed(key);
}

void transport_buttons(Ui& ui) {
  Session& session = ui.session;
  Timeline& timeline = session.timeline;
  const auto paused = [&](const std::function<void()>& move) {
    session.playing = false;
    ui.later(move);
  };
  if (button("Reset", "Start again with the present settings (R)") || ui.pressed("R"))
    ui.later([&] { session.reset(); });
  ImGui::SameLine();
  if (icon_button(ui, "previous update", Icon::previous_update, "To the previous update",
                  "Shift+Left"))
    paused([&] { timeline.seek_previous_update(); });
  if (icon_button(ui, "back", Icon::back, "One tick back", "Left"))
    paused([&] { timeline.seek(timeline.goal() - 1); });
  if (icon_button(ui, "play", session.playing ? Icon::pause : Icon::play, "Play or pause", "Space"))
    session.playing = !session.playing;
  if (icon_button(ui, "step", Icon::on, "One tick on", "Right"))
    paused([&] { timeline.seek(timeline.goal() + 1); });
  if (icon_button(ui, "next update", Icon::next_update, "To the next update", "Shift+Right"))
    paused([&] { timeline.seek_next_update(); });
  if (ui.pressed("Home")) paused([&] { timeline.seek(0); });
  if (ui.pressed("End")) paused([&] { timeline.seek(timeline.furthest().worlds.ticks()); });
}

void speed_control(Ui& ui) {
  double& speed = ui.session.speed;
  const auto last = static_cast<int>(kSpeeds.size()) - 1;
  auto notch = static_cast<int>(std::ranges::lower_bound(kSpeeds, speed) - kSpeeds.begin());
  const int nudge = static_cast<int>(ui.pressed("Up")) - static_cast<int>(ui.pressed("Down"));
  const std::string shown = speed == kFlatOut ? "flat out" : fmt::format("{:.0f} ticks/s", speed);
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::SliderInt("##speed", &notch, 0, last, shown.c_str(), ImGuiSliderFlags_NoInput) ||
      nudge != 0)
    speed = kSpeeds[std::clamp(notch + nudge, 0, last)];
  annotate("speed", "How fast the run plays (Up and Down)");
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
           "replaces what came after");
  const Time wanted =
      std::llround(span * std::clamp((pointer().x - box.low.x) / box.width(), 0.0, 1.0));
  if (ImGui::IsItemActive()) ui.later([&ui, wanted] { ui.session.seek(wanted); });
}

}  // namespace

void timeline_panel(Ui& ui, const Box& box) {
  card(
      "timeline bar", box,
      [&] {
        ImGui::SetCursorPosY(px(box.height() - ImGui::GetFrameHeight()) / 2);
        transport_buttons(ui);
        Box rest = room_left();
        rest.high.y = rest.low.y + ImGui::GetFrameHeight();
        const Box speed = cut_right(rest, 9 * ui.em(), 0.8 * ui.em());
        const Box count = cut_right(rest, 7 * ui.em(), 0.8 * ui.em());
        cut_left(rest, 0.6 * ui.em());
        scrubber(ui, rest);
        ScreenCanvas().text(count.centre(), "tick " + grouped(ui.session.timeline.tick()),
                            {ui.theme[Ink::text], 0.5, true});
        ImGui::SetCursorScreenPos(im(speed.low));
        speed_control(ui);
      },
      kNoScroll);
}

}  // namespace dronetwin
