#include "agents/behaviour.hpp"
#include "gui/panels/panels.hpp"
#include "gui/panels/world_picture.hpp"
#include "io/scene/tracks_picture.hpp"

namespace dronetwin {
namespace {

/// The lines are faint, so that busy places show darker.
void draw_tracks(Canvas& canvas, const Ui& ui, const Viewport& view, const Recording& recording) {
  const Stroke stroke{ui.theme[Ink::green].faded(recording.tracks().size() > 100 ? 0.25 : 0.55),
                      0.08 * ui.em()};
  for (std::vector<Vec2>& line : track_lines(recording)) {
    for (Vec2& point : line) point = view.pixel(point);
    canvas.line(line, stroke);
  }
}

}  // namespace

Vec2 turn_handle(const Ui& ui, const Viewport& view, const SceneObject& object, double ems) {
  const Vec2 heading = direction_of(object.heading);
  return view.pixel(object.position) + Vec2{heading.x, -heading.y} * (ems * ui.em());
}

void draw_layout(Canvas& canvas, const Ui& ui, const Viewport& view) {
  const Layout& layout = ui.session.layout;
  const Scene& scene = layout.scene();
  const double range = ui.session.settings().scene.model.range;
  const double size = marker_size(ui, view, range);
  canvas.clip(view.box());
  draw_ground(canvas, ui, view, scene.size);
  if (scene.tracks) draw_tracks(canvas, ui, view, *scene.tracks);
  for (const SceneDrone& drone : scene.drones)
    draw_disc(canvas, view, view.pixel(drone.position), drone.range.value_or(range),
              ui.theme[kPhysicalInk], size >= 3);
  draw_scale(canvas, ui, view);
  canvas.frame(view.bounds(), {ui.theme[Ink::grid]});
  canvas.unclip();
  canvas.clip(view.box().grown(0.5 * ui.em()));
  const auto name = [&](Vec2 at, const std::string& text, Ink ink) {
    if (size >= 3) canvas.text(at + Vec2{1.4, -1.7} * size, text, {ui.theme[ink]});
  };
  for (const SceneObject& object : scene.objects) {
    const Vec2 at = view.pixel(object.position);
    if (!view.box().grown(1).contains(at)) continue;
    if (size >= 3)
      canvas.arrow(at, turn_handle(ui, view, object, 4 * size / ui.em()),
                   {ui.theme[Ink::muted], 0.22 * size});
    draw_object(canvas, ui.theme, at, size,
                ui.session.worlds().physical_world().is_important(object.id, scene.time), false);
    name(at, std::to_string(object.id), Ink::muted);
  }
  for (const SceneDrone& drone : scene.drones) {
    canvas.marker(view.pixel(drone.position), Marker::circle, size, ui.theme[kPhysicalInk]);
    std::string text = std::to_string(drone.id);
    if (drone.own_behaviour != nullptr) text.append(" ").append(drone.own_behaviour->name);
    name(view.pixel(drone.position), text, kPhysicalInk);
  }
  const Stroke chosen{ui.theme[Ink::orange], 0.12 * ui.em()};
  if (const SceneDrone* drone = layout.drone(ui.editor.selected))
    canvas.ring(view.pixel(drone->position), 0.8 * ui.em(), chosen);
  if (const SceneObject* object = layout.object(ui.editor.selected)) {
    canvas.ring(view.pixel(object->position), 0.8 * ui.em(), chosen);
    canvas.segment(turn_handle(ui, view, *object, 0.8), turn_handle(ui, view, *object), chosen);
    canvas.marker(turn_handle(ui, view, *object), Marker::circle, 0.35 * ui.em(), chosen.colour);
  }
  canvas.unclip();
}

}  // namespace dronetwin
