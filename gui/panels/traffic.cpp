#include "gui/model/traffic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

// These heights are in ems.
constexpr double kAboveEnds = 0.55;
constexpr double kEnds = 2.9;
constexpr double kBelowEnds = 1.45;

/// Each kind has a shape of its own, so that none depends on its colour.
void draw_packet(Canvas& canvas, const Theme& theme, Vec2 at, PacketKind kind) {
  const double em = theme.em();
  const Stroke sign{theme[Ink::paper], 0.1 * em};
  const auto point = [&](double x, double y) { return at + Vec2{x, y} * em; };
  switch (kind) {
    case PacketKind::update:
      canvas.fill({point(-0.5, -0.35), point(0.5, 0.35)}, theme[kUpdateInk]);
      return canvas.line(std::array{point(-0.4, -0.25), point(0, 0.08), point(0.4, -0.25)}, sign);
    case PacketKind::reading:
      return canvas.marker(at, Marker::circle, 0.22 * em, theme[Ink::purple]);
    case PacketKind::request:
      canvas.marker(at, Marker::circle, 0.45 * em, theme[kDigitalInk]);
      return canvas.text(at, "?", {sign.colour, 0.5, true});
    case PacketKind::acknowledgement:
      canvas.marker(at, Marker::square, 0.42 * em, theme[kDigitalInk]);
      return canvas.line(std::array{point(-0.24, 0), point(-0.07, 0.18), point(0.24, -0.2)}, sign);
  }
}

/// The packet that leaves first stands at the right, on a bar of how much of it has left.
void draw_queue(Canvas& canvas, const Theme& theme, const TrafficView& view, Box row) {
  const double em = theme.em();
  const std::vector<Packet>& packets = view.head_of_queue;
  for (std::size_t i = 0; i < TrafficView::kMostInQueue; ++i) {
    const Box cell = cut_right(row, (i == 0 ? 4.7 : 1.4) * em, 0.15 * em);
    canvas.fill(cell, theme[Ink::grid]);
    if (i >= packets.size()) continue;
    if (i > 0) {
      draw_packet(canvas, theme, cell.centre(), packets[i].kind);
      continue;
    }
    const bool is_lost = packets[i].is_lost;
    canvas.fill({cell.low, {cell.low.x + view.share_left * cell.width(), cell.high.y}},
                theme[is_lost ? Ink::red : kPhysicalInk].faded(0.35));
    draw_packet(canvas, theme, {cell.low.x + 0.7 * em, cell.centre().y}, packets[i].kind);
    canvas.text({cell.high.x - 0.25 * em, cell.centre().y},
                is_lost ? "lost" : fmt::format("{:.0f}%", std::floor(100 * view.share_left)),
                {theme[Ink::text], 1});
  }
}

void draw_end(Canvas& canvas, const Theme& theme, const Box& end, bool physical) {
  const Colour colour = theme[physical ? kPhysicalInk : kDigitalInk];
  canvas.frame(end, {colour, 0.08 * theme.em()});
  canvas.text({end.low.x + 0.35 * theme.em(), end.high.y - 0.7 * theme.em()},
              physical ? "System" : "Twin", {colour, 0, true});
}

/// The upper way leads to the twin, and the lower one back.
void draw_ways(Canvas& canvas, const Theme& theme, const TrafficView& view, const Box& box) {
  const double em = theme.em();
  const double there = box.low.y + 0.95 * em;
  const double back = box.high.y - 0.65 * em;
  if (view.is_out || view.is_stalled)
    canvas.fill(box, theme[view.is_out ? Ink::red : Ink::sky].faded(0.18));
  const Stroke way{theme[view.is_out ? Ink::red : Ink::muted], 0.09 * em,
                   view.is_out ? 0.3 * em : 0};
  canvas.arrow({box.low.x, there}, {box.high.x - 0.1 * em, there}, way);
  canvas.arrow({box.high.x, back}, {box.low.x + 0.1 * em, back}, way);
  const double first = box.low.x + 0.8 * em;
  const double last = box.high.x - 0.8 * em;
  for (const Bunch& bunch : view.in_flight) {
    // Updates ride above their way and readings below it, so that neither hides the other.
    const Vec2 at = bunch.kind > PacketKind::reading
                        ? Vec2{std::lerp(last, first, bunch.way), back}
                        : Vec2{std::lerp(first, last, bunch.way),
                               there + (bunch.kind == PacketKind::update ? -0.42 : 0.34) * em};
    draw_packet(canvas, theme, at, bunch.kind);
  }
  // A cross marks where packets are lost, and a barrier where they are held.
  const double r = 0.3 * em;
  if (view.is_out) {
    for (const Vec2 at : {Vec2{box.low.x + 1.6 * r, there}, Vec2{box.high.x - 1.6 * r, back}}) {
      for (const Vec2 arm : {Vec2{r, r}, Vec2{r, -r}})
        canvas.segment(at - arm, at + arm, {theme[Ink::red], 0.17 * em});
    }
  } else if (view.is_stalled) {
    for (const double x : {box.low.x + r, box.low.x + 2 * r})
      canvas.segment({x, there - 1.8 * r}, {x, there + 1.8 * r}, {theme[Ink::text], 0.17 * em});
  }
}

/// The key stands at the right, and the longest caption that has room at the left.
void draw_traffic_key(Canvas& canvas, const Ui& ui, const TrafficView& view, const Box& row) {
  const double em = ui.em();
  const std::vector<std::string> captions = traffic_captions(ui.session.worlds());
  Vec2 at{row.high.x, row.centre().y};
  for (std::size_t i = view.kinds.size(); i-- > 0;) {
    const PacketKind kind = view.kinds[i];
    const std::string_view name = kPacketNames[static_cast<std::size_t>(kind)];
    const double radius = (kind == PacketKind::reading ? 0.22 : 0.5) * em;
    const double start = at.x - canvas.text_width(name, false) - 0.3 * em - 2 * radius;
    if (start < row.low.x + 3.5 * em) break;
    canvas.text(at, name, {ui.theme[Ink::muted], 1});
    draw_packet(canvas, ui.theme, {start + radius, at.y}, kind);
    at.x = start - 0.7 * em;
  }
  const auto fitting = std::ranges::find_if(captions, [&](const std::string& caption) {
    return row.low.x + canvas.text_width(caption, true) <= at.x;
  });
  canvas.text({row.low.x, at.y}, fitting == captions.end() ? captions.back() : *fitting,
              {ui.theme[view.is_out ? Ink::red : Ink::text], 0, true});
}

}  // namespace

double traffic_height(const Ui& ui) {
  return ui.session.worlds().driver().link() == nullptr
             ? 0
             : (kAboveEnds + kEnds + kBelowEnds) * ui.em();
}

std::array<Box, 2> draw_traffic(Canvas& canvas, const Ui& ui, Box box) {
  const Lockstep& worlds = ui.session.worlds();
  const double em = ui.em();
  cut_top(box, kAboveEnds * em);
  Box ways = cut_top(box, kEnds * em, 0.15 * em);
  const bool has_queue = worlds.scenario().link.has_limit();
  const Box system = cut_left(ways, (has_queue ? 8.5 : 4.2) * em);
  const Box twin = cut_right(ways, 5.2 * em);
  const auto room = static_cast<std::size_t>(std::max(1.0, ways.width() / (1.25 * em)));
  const TrafficView view = view_traffic(worlds, room, ui.session.glide());

  draw_ways(canvas, ui.theme, view, ways);
  draw_end(canvas, ui.theme, system, true);
  draw_end(canvas, ui.theme, twin, false);
  if (has_queue) {
    Box inside = system.grown(-0.35 * em);
    draw_queue(canvas, ui.theme, view, cut_top(inside, 1.2 * em));
    canvas.text({inside.high.x, system.high.y - 0.7 * em},
                view.queued < 1000 ? fmt::format("{} queued", view.queued) : grouped(view.queued),
                {ui.theme[Ink::muted], 1});
  }
  canvas.text(twin.low + Vec2{0.35, 0.95} * em, "age " + grouped(worlds.twin().age()),
              {ui.theme[Ink::text]});
  draw_traffic_key(canvas, ui, view, box);
  return {system, twin};
}

}  // namespace dronetwin
