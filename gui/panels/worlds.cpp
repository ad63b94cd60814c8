#include <fmt/format.h>

#include <algorithm>

#include "agents/behaviour.hpp"
#include "gui/model/traffic.hpp"
#include "gui/panels/panels.hpp"
#include "gui/panels/world_picture.hpp"
#include "sim/presence.hpp"

namespace dronetwin {
namespace {

constexpr double kCaptionEms = 1.4;

/// Names the shapes that the drones of either world can have.
std::vector<std::pair<ActionKind, const char*>> verbs_of(const Lockstep& worlds) {
  bool calls = false;
  bool stays = false;
  for (const auto& [world, state] : {std::pair(&worlds.physical_world(), &worlds.physical()),
                                     {&worlds.told_world(), &worlds.digital()}}) {
    for (Index drone = 0; drone < world->drone_count(); ++drone) {
      calls = calls || world->behaviour(drone).calls != Behaviour::Calls::nobody;
      stays = stays || state->actions[drone].kind == ActionKind::stay;
    }
  }
  std::vector<std::pair<ActionKind, const char*>> verbs{{ActionKind::random_walk, "explore"},
                                                        {ActionKind::respond_and_follow, "respond"},
                                                        {ActionKind::follow, "follow"}};
  if (calls) verbs.emplace_back(ActionKind::notify_and_follow, "call");
  if (stays) verbs.emplace_back(ActionKind::stay, "stay");
  return verbs;
}

void draw_key(Canvas& canvas, const Ui& ui, const Box& row) {
  const double size = 0.3 * ui.em();
  Vec2 at{row.low.x, row.centre().y};
  const auto word = [&](const std::string& text, bool bold) {
    canvas.text(at, text, {ui.theme[bold ? Ink::text : Ink::muted], 0, bold});
    at.x += canvas.text_width(text, bold) + 0.55 * ui.em();
  };
  const auto sample = [&] { return std::exchange(at, at + Vec2{2.9 * size, 0}) + Vec2{size, 0}; };
  const bool is_narrow = row.width() < 27 * ui.em();
  if (!is_narrow) word("Drones", true);
  for (const auto& [kind, verb] : verbs_of(ui.session.worlds())) {
    canvas.marker(sample(), marker_of(kind), size, ui.theme[kPhysicalInk]);
    word(verb, false);
  }
  if (row.width() > 33 * ui.em()) word("  Objects", true);
  const std::array states{"important", "unimportant", "covered"};
  for (std::size_t i = 0; i < states.size(); ++i) {
    // A plain dot needs the key least, and a green ring the most.
    const std::array room_needed{10.2, 11.5, 4.5};
    if (row.high.x - at.x < room_needed[i] * ui.em()) continue;
    draw_object(canvas, ui.theme, sample(), i == 2 ? 0.85 * size : size, i == 0, i == 2);
    word(states[i], false);
  }
}

/// For a recording: the two marks of an object that one world lacks, and how many there are.
void draw_presence_key(Canvas& canvas, const Ui& ui, const Box& row) {
  const Lockstep& worlds = ui.session.worlds();
  const double size = 0.22 * ui.em();
  for (const bool physical : {true, false}) {
    const Vec2 at{column_of(row, physical ? 0 : 1, 2, 0.7 * ui.em()).low.x + 2 * size,
                  row.centre().y};
    draw_lone_mark(canvas, ui.theme, at, size, physical);
    const Index count = physical ? count_lacking(worlds.physical(), worlds.digital())
                                 : count_lacking(worlds.digital(), worlds.physical());
    canvas.text(
        at + Vec2{3.5 * size, 0},
        fmt::format("{} {}", count,
                    physical ? "that the twin has not heard of" : "that only the twin believes in"),
        {ui.theme[Ink::muted]});
  }
}

/// Shows the mark of an update's records, and says how many the last one had.
void draw_update_key(Canvas& canvas, const Ui& ui, const Box& row) {
  const double em = ui.em();
  const Vec2 at{row.low.x + 0.4 * em, row.centre().y};
  draw_record_mark(canvas, Box{at, at}.grown(0.36 * em), 0.22 * em,
                   {ui.theme[kUpdateInk], 0.1 * em});
  for (const std::string& text : ui.session.timeline.now().updates.captions(ui.session.worlds())) {
    if (canvas.text_width(text, false) <= row.width() - 1.2 * em)
      return canvas.text(at + Vec2{0.8 * em, 0}, text, {ui.theme[Ink::muted]});
  }
}

/// Each switch carries a sample of its layer, and so is a part of the legend.
void layer_switches(Ui& ui, const Box& row) {
  const double em = ui.em();
  ScreenCanvas canvas;
  ImGui::SetCursorScreenPos(im(row.low));
  const bool has_room = row.width() > 31 * em + 7 * ui.theme.spare();
  const auto layer = [&](const char* name, bool& on, std::string_view help, const auto& sample) {
    small_checkbox(name, on, help);
    const Vec2 after{ImGui::GetItemRectMax().x + 0.3 * em,
                     (ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y) / 2};
    if (has_room) sample(after, after + Vec2{1.2 * em, 0});
    ImGui::SameLine(0, px((has_room ? 2.1 : 0.6) * em));
  };
  layer("sensing", ui.layers.discs, "How far each drone sees", [&](Vec2 from, Vec2 to) {
    canvas.marker((from + to) * 0.5, Marker::circle, 0.45 * em, ui.theme[kPhysicalInk].faded(0.25));
  });
  layer("pheromones", ui.layers.links,
        "A link grows while two drones see the same objects, and fades after. Thicker is stronger",
        [&](Vec2 from, Vec2 to) {
          canvas.segment(from, to, {ui.theme[Ink::purple], 0.18 * em});
        });
  layer("calls", ui.layers.messages, "The calls for help that were sent in this tick",
        [&](Vec2 from, Vec2 to) {
          canvas.arrow(from, to, {ui.theme[Ink::red], 0.085 * em, 0.27 * em});
        });
  layer("trails", ui.layers.trails, "Where each drone has just been", [&](Vec2 from, Vec2 to) {
    canvas.segment(from, to, {ui.theme[kPhysicalInk].faded(0.6), 0.08 * em});
  });
  if (ImGui::GetContentRegionAvail().x < 2.6 * em + ui.theme.spare()) return;
  small_checkbox("ids", ui.layers.ids, "The numbers of the drones and objects");
  ImGui::SameLine(0, px(0.6 * em));
  if (ImGui::GetContentRegionAvail().x < 4.4 * em + ui.theme.spare()) return;
  small_checkbox("update", ui.layers.records, "Green corners around what the last update held");
  ImGui::SameLine(0, px(em));
  if (ImGui::GetContentRegionAvail().x > 5.5 * em)
    label(ui.theme.least_control > 0 ? "pinch zooms" : "wheel zooms", Font::small,
          ui.theme[Ink::muted]);
}

void offer_to_zoom_out(Ui& ui, const Box& map) {
  const double width = 5.2 * ui.em();
  ImGui::SetCursorScreenPos(im(Vec2{map.high.x - width - ui.gap(), map.low.y + ui.gap()}));
  in_small_style([&] {
    if (button("Zoom out", "Show the whole world (F)", true, width)) ui.show_whole_world();
  });
}

void draw_update_flash(Canvas& canvas, const Ui& ui, const Box& box) {
  const Moment& now = ui.session.timeline.now();
  // Updates of a part can come in every tick, and would keep the frame lit.
  const TakenUpdate* update = now.updates.last();
  if (update == nullptr || !update->records.is_of_the_fleet()) return;
  const double age =
      static_cast<double>(now.worlds.ticks() - now.last_arrival) + ui.session.glide() - 1;
  if (age >= 3) return;
  const double strength = std::min(1.0, 1 - age / 3);
  const double em = ui.em();
  canvas.frame(box.grown(-0.1 * em), {ui.theme[kUpdateInk].faded(strength), 0.2 * em});
  // A pause would leave a fading word unreadable.
  if (age >= 2) return;
  const Box tag{box.low, box.low + Vec2{4.4, 1.3} * em};
  canvas.fill(tag, ui.theme[kUpdateInk]);
  canvas.text(tag.centre(), "update", {ui.theme[Ink::paper], 0.5, true});
}

void steer_and_pick(Ui& ui, const Viewport& view, bool physical) {
  hot_area(physical ? "physical world" : "digital twin", view.box());
  const ImGuiIO& io = ImGui::GetIO();
  const bool dragging = ImGui::IsItemActive() && ImGui::IsMouseDragging(0);
  if (ImGui::IsItemHovered() || dragging)
    view.steer(ui.camera, pointer(), io.MouseWheel, dragging ? vec(io.MouseDelta) : Vec2{});
  const bool clicked = ImGui::IsItemDeactivated() &&
                       length(pointer() - vec(io.MouseClickedPos[0])) < io.MouseDragThreshold;
  if (dragging) ui.following = false;
  ScreenCanvas canvas;
  if (clicked) ui.inspected = WorldPicture(canvas, ui, view, physical).drone_near(pointer());
}

/// On the drone of the physical world, where it is between two ticks.
void follow_inspected(Ui& ui) {
  const Moment& now = ui.session.timeline.now();
  const World& world = now.worlds.physical_world();
  const Index drone = world.drone_index(ui.inspected.value_or(0));
  Vec2 at = now.worlds.physical().drones[drone];
  if (now.physical_trail.size() > 0)
    at = at + (now.physical_trail[0].drones[drone] - at) * (1 - ui.session.glide());
  if (ui.camera.zoom == 1)
    ui.camera.zoom =
        std::clamp(std::min(world.size.x, world.size.y) / (2.6 * world.range(drone)), 1.5, 64.0);
  const double margin = 0.5 / ui.camera.zoom;
  ui.camera.centre = {std::clamp(at.x / world.size.x, margin, 1 - margin),
                      std::clamp(at.y / world.size.y, margin, 1 - margin)};
}

void draw_caption(Canvas& canvas, const Ui& ui, const Box& row, bool physical, bool overlay) {
  const Lockstep& worlds = ui.session.worlds();
  const Index members = worlds.scenario().manager.twin_worlds();
  std::string title = physical       ? "Physical world"
                      : members == 1 ? "Digital twin"
                                     : fmt::format("Twin, first of {} members", members);
  const Behaviour* fleet =
      (physical ? worlds.physical_world() : worlds.told_world()).model.behaviour;
  const bool names_fleets = worlds.physical_world().model.behaviour != default_behaviour() ||
                            worlds.told_world().model.behaviour != default_behaviour();
  if (names_fleets) title.append(": ").append(shortened(fleet->name, 16));
  if (ui.presenting && physical) title += ", tick " + grouped(worlds.ticks());
  const Vec2 start{row.low.x, row.centre().y - 0.15 * ui.em()};
  canvas.text(start, title, {ui.theme[physical ? kPhysicalInk : kDigitalInk], 0, true});
  const State& state = physical ? worlds.physical() : worlds.digital();
  const std::string covered =
      fmt::format("{} of {} covered", state.sightings.covered, state.roster.count);
  if (overlay)
    return canvas.text({row.high.x, start.y},
                       names_fleets
                           ? "twin: " + shortened(worlds.told_world().model.behaviour->name, 16)
                       : ui.presenting ? "twin in outline"
                                       : "Digital twin, in outline",
                       {ui.theme[kDigitalInk], 1, true});
  const double room = row.width() - canvas.text_width(title, true) - 0.5 * ui.em();
  for (const std::string& text :
       {covered, fmt::format("{}/{}", state.sightings.covered, state.roster.count)}) {
    if (canvas.text_width(text, false) <= room)
      return canvas.text({row.high.x, start.y}, text, {ui.theme[Ink::muted], 1});
  }
}

struct MapLayout {
  /// This has the map of the physical world and, unless it is an overlay, the twin's.
  std::vector<Viewport> views;
  Box traffic;               ///< This has no height on an ideal link.
  double room_of_a_map = 0;  ///< No caption may be wider than this.
};

/// The maps stand above each other if that makes them larger, and leave room for the keys. The link
/// then lies between them, and else leads from the foot of one to the foot of the other.
MapLayout lay_out_maps(const Ui& ui, Box box) {
  const Scene& scene = ui.session.settings().scene;
  const double traffic = traffic_height(ui);
  cut_top(box, kCaptionEms * ui.em());
  cut_bottom(box, (scene.tracks ? 4.35 : 2.85) * ui.em());
  const auto fitted = [&](const Box& room) {
    return Viewport(Viewport(room, scene.size, {}).bounds(), scene.size, ui.camera);
  };
  const auto with_traffic_below = [&](const std::vector<Viewport>& views, double room) {
    const double top = views.front().box().high.y;
    const double spare = std::clamp(views.front().box().low.x - box.low.x, 0.0,
                                    std::max(0.0, box.width() / 2 - 16 * ui.em()));
    return MapLayout{views, {{box.low.x + spare, top}, {box.high.x - spare, top + traffic}}, room};
  };
  const Box upper{box.low, box.high - Vec2{0, traffic}};
  if (ui.session.view == View::overlay) return with_traffic_below({fitted(upper)}, box.width());
  const std::vector beside{fitted(column_of(upper, 0, 2, 0.7 * ui.em())),
                           fitted(column_of(upper, 1, 2, 0.7 * ui.em()))};
  const double between = (kCaptionEms + 0.4) * ui.em() + traffic;
  const Vec2 down{0, (box.height() + between) / 2};
  const std::vector above{fitted({box.low, box.high - down}), fitted({box.low + down, box.high})};
  return above[0].box().width() > 1.1 * beside[0].box().width()
             ? with_traffic_below(above, box.width())
             : with_traffic_below(beside, column_of(box, 0, 2, 0.7 * ui.em()).width());
}

/// Draws the link, and joins each end to its own map where that stands above it.
void draw_traffic_of_maps(Canvas& canvas, const Ui& ui, const MapLayout& layout) {
  if (traffic_height(ui) == 0) return;
  const std::array<Box, 2> ends = draw_traffic(canvas, ui, layout.traffic);
  if (layout.views.size() == 1) return;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Box& map = layout.views[i].box();
    const double left = std::max(map.low.x, ends[i].low.x);
    const double right = std::min(map.high.x, ends[i].high.x);
    if (left > right || map.low.y > ends[i].low.y) continue;
    canvas.segment({(left + right) / 2, map.high.y}, {(left + right) / 2, ends[i].low.y},
                   {ui.theme[i == 0 ? kPhysicalInk : kDigitalInk], 0.15 * ui.em()});
  }
}

void draw_world_view(Canvas& canvas, const Ui& ui, const MapLayout& layout, bool physical) {
  const bool overlay = layout.views.size() == 1;
  const Viewport& view = physical ? layout.views.front() : layout.views.back();
  const Box& whole = view.box();
  const double spare =
      std::max(0.0, std::min(15 * ui.em(), layout.room_of_a_map) - whole.width()) / 2;
  draw_caption(
      canvas, ui,
      {whole.low - Vec2{spare, kCaptionEms * ui.em()}, {whole.high.x + spare, whole.low.y}},
      physical, overlay);
  canvas.clip(whole);
  draw_ground(canvas, ui, view, ui.session.settings().scene.size);
  WorldPicture picture(canvas, ui, view, physical);
  std::optional<WorldPicture> twin;
  if (overlay) twin.emplace(canvas, ui, view, false);
  picture.draw_beneath();
  if (overlay || !physical) (twin ? *twin : picture).draw_members();
  if (twin) picture.draw_ties(*twin);
  draw_scale(canvas, ui, view);
  canvas.frame(whole, {ui.theme[Ink::grid]});
  if (overlay || !physical) draw_update_flash(canvas, ui, whole);
  canvas.unclip();
  // What stands at the edge is drawn whole.
  canvas.clip(whole.grown(0.35 * ui.em()));
  if (twin) twin->draw_entities(true);
  picture.draw_entities(false);
  if (ui.layers.records && (overlay || !physical)) (twin ? *twin : picture).draw_records();
  canvas.unclip();
}

/// Returns the row of the key to the last update.
Box draw_views(Canvas& canvas, const Ui& ui, const MapLayout& layout, Box box) {
  draw_traffic_of_maps(canvas, ui, layout);
  for (std::size_t i = 0; i < layout.views.size(); ++i) draw_world_view(canvas, ui, layout, i == 0);
  draw_key(canvas, ui, cut_bottom(box, 1.3 * ui.em(), 0.2 * ui.em()));
  const Box update_key = cut_bottom(box, 1.2 * ui.em());
  draw_update_key(canvas, ui, update_key);
  if (ui.session.settings().scene.tracks)
    draw_presence_key(canvas, ui, cut_bottom(box, 1.3 * ui.em()));
  return update_key;
}

}  // namespace

void draw_worlds(Canvas& canvas, const Ui& ui, Box box) {
  draw_views(canvas, ui, lay_out_maps(ui, box), box);
}

void worlds_panel(Ui& ui, Box box) {
  if (ui.following && ui.inspected) follow_inspected(ui);
  card(
      "worlds", box,
      [&] {
        box = room_left();
        if (!ui.presenting)
          layer_switches(ui,
                         cut_bottom(box, 1.1 * ui.em() + 1.3 * ui.theme.spare(), 0.2 * ui.em()));
        ScreenCanvas canvas;
        const MapLayout layout = lay_out_maps(ui, box);
        const std::vector<Viewport>& views = layout.views;
        hot_area("last update", draw_views(canvas, ui, layout, box));
        if (ImGui::IsItemHovered())
          annotate("last update", ui.session.timeline.now().updates.explanation());
        if (traffic_height(ui) > 0) {
          hot_area("traffic", layout.traffic);
          if (ImGui::IsItemHovered()) annotate("traffic", explain_traffic(ui.session.worlds()));
        }
        if (ui.camera.zoom > 1) offer_to_zoom_out(ui, views.front().box());
        for (std::size_t i = 0; i < views.size(); ++i) steer_and_pick(ui, views[i], i == 0);
      },
      kNoScroll);
}

}  // namespace dronetwin
