#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "agents/behaviour.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "gui/panels/world_picture.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin {
namespace {

void grab(Ui& ui, const Viewport& view) {
  using enum EditorState::Drag;
  Layout& layout = ui.session.layout;
  EditorState& editor = ui.editor;
  const SceneObject* object = layout.object(editor.selected);
  if (object != nullptr &&
      length(turn_handle(ui, view, *object) - pointer()) < 0.85 * ui.theme.reach()) {
    editor.drag = turn;
    return;
  }
  editor.selected = layout.at(view.point(pointer()), ui.theme.reach() / view.pixels_per_unit());
  if (!editor.selected && editor.adding)
    ui.attempt([&] { editor.selected = layout.add(*editor.adding, view.point(pointer())); });
  editor.drag = editor.selected ? move : pan;
}

void edit_with_pointer(Ui& ui, const Viewport& view) {
  using enum EditorState::Drag;
  Layout& layout = ui.session.layout;
  hot_area("layout", view.box());
  if (ImGui::IsItemActivated()) grab(ui, view);
  const bool dragging = ImGui::IsItemActive() && ImGui::IsMouseDragging(0);
  const std::optional<Entity>& selected = ui.editor.selected;
  if (dragging && selected && ui.editor.drag == move) layout.move(*selected, view.point(pointer()));
  if (const SceneObject* object = layout.object(selected);
      object != nullptr && dragging && ui.editor.drag == turn) {
    const Vec2 towards = view.point(pointer()) - object->position;
    layout.turn(object->id,
                5 * std::round(std::atan2(towards.y, towards.x) * 180 / std::numbers::pi / 5));
  }
  if (ImGui::IsItemHovered() || dragging)
    view.steer(ui.camera, pointer(), ImGui::GetIO().MouseWheel,
               dragging && ui.editor.drag == pan ? vec(ImGui::GetIO().MouseDelta) : Vec2{});
}

bool number_field(const char* name, double& value, double low, double high, std::string_view help) {
  field_name(name);
  const bool changed =
      ImGui::DragScalar((std::string("##") + name).c_str(), ImGuiDataType_Double, &value, 0.2F,
                        &low, &high, "%.2f", ImGuiSliderFlags_AlwaysClamp);
  annotate(name, std::string(help) + ". Drag, or double-click to type");
  focusable_field(name);
  return changed && std::isfinite(value);
}

/// True if `own` changed.
bool own_value_field(const char* name, std::optional<double>& own, double usual, double low) {
  bool has_own = own.has_value();
  if (checkbox("Its own " + lowered(name), has_own, "In place of the model's")) {
    own = has_own ? std::optional(usual) : std::nullopt;
    return true;
  }
  return own && number_field(name, *own, low, kLongestDistance, "For this one alone");
}

void own_behaviour_field(Ui& ui, const SceneDrone& drone) {
  const auto choose = [&](const Behaviour* behaviour) {
    ui.later([&ui, id = drone.id, behaviour] { ui.session.set_behaviour(id, behaviour); });
  };
  if (bool has_own = drone.own_behaviour != nullptr;
      checkbox("Its own behaviour", has_own, "In place of the fleet's, in both worlds"))
    choose(has_own ? ui.session.settings().scene.model.behaviour : nullptr);
  if (drone.own_behaviour == nullptr) return;
  field_name("Behaviour");
  if (const auto picked = behaviour_combo("own behaviour", drone.own_behaviour->name))
    choose(behaviours()[*picked]);
  annotate("own behaviour", drone.own_behaviour->help);
}

void selection_fields(Ui& ui) {
  Layout& layout = ui.session.layout;
  const Model& model = ui.session.settings().scene.model;
  const SceneDrone* drone = layout.drone(ui.editor.selected);
  const SceneObject* object = layout.object(ui.editor.selected);
  if (drone == nullptr && object == nullptr) {
    ui.editor.selected.reset();
    const std::string advice =
        layout.scene().tracks
            ? "Click a drone to select it, and drag to move it. The lines are the recorded tracks."
            : "Click a drone or an object to select it, and drag to move it. An object turns by "
              "its handle.";
    return aside(advice + (ui.theme.least_control > 0 ? " A pinch zooms." : " The wheel zooms."));
  }
  const Entity selected = *ui.editor.selected;
  label(fmt::format("{} {}", drone != nullptr ? "Drone" : "Object", selected.id), Font::bold);
  Vec2 at = drone != nullptr ? drone->position : object->position;
  if (number_field("x", at.x, 0, layout.scene().size.x, "From the left")) layout.move(selected, at);
  if (number_field("y", at.y, 0, layout.scene().size.y, "From the bottom"))
    layout.move(selected, at);
  if (drone != nullptr) {
    if (std::optional<double> range = drone->range;
        own_value_field("Range", range, model.range, 0.01))
      layout.set_range(selected.id, range);
    own_behaviour_field(ui, *drone);
  } else {
    if (double heading = object->heading;
        number_field("Heading", heading, -360, 720, "Degrees anticlockwise from +x"))
      layout.turn(selected.id, heading);
    if (std::optional<double> speed = object->speed;
        own_value_field("Speed", speed, model.object_speed, 0))
      layout.set_speed(selected.id, speed);
  }
  if (button("Delete", "Remove it from the scene (Delete)") || ui.pressed("Delete") ||
      ui.pressed("Backspace")) {
    ui.editor.selected.reset();
    ui.later([&layout, selected] { layout.remove(selected); });
  }
}

void editor_tools(Ui& ui) {
  Session& session = ui.session;
  Layout& layout = session.layout;
  std::optional<Entity::Kind>& adding = ui.editor.adding;
  paragraph(printable(session.label()) + (layout.unsaved() ? " (unsaved)" : ""), Font::bold);
  aside(counted(layout.scene().drones.size(), "drone") + ", " +
        counted(layout.scene().object_count(), layout.scene().tracks ? "track" : "object") +
        ". Edits restart the run.");
  if (button("Open…", "A scene, or a file of tracks (Ctrl+O)")) open_scene(ui);
  ImGui::SameLine();
  if (button("Save…", "The layout with its settings (Ctrl+S)")) save_scene(ui);
  ImGui::SameLine();
  if (button("Undo", "Ctrl+Z", layout.can_undo()) || ui.pressed("Ctrl+Z"))
    ui.later([&] {
      if (layout.undo()) session.adopt_layout();
    });
  ImGui::SameLine();
  if (button("Redo", "Ctrl+Y", layout.can_redo()) || ui.pressed("Ctrl+Y") ||
      ui.pressed("Ctrl+Shift+Z"))
    ui.later([&] {
      if (layout.redo()) session.adopt_layout();
    });
  ImGui::Separator();
  if (option_button("Select", !adding, "Click to select, and drag to move (Escape)") ||
      ui.pressed("Escape"))
    adding.reset();
  ImGui::SameLine();
  if (option_button("Add drones", adding == Entity::Kind::drone,
                    "Each click on an empty place adds a drone (D)") ||
      ui.pressed("D"))
    adding = Entity::Kind::drone;
  if (!layout.scene().tracks) {
    ImGui::SameLine();
    if (option_button("Add objects", adding == Entity::Kind::object,
                      "Each click on an empty place adds an object (O)") ||
        ui.pressed("O"))
      adding = Entity::Kind::object;
  }
  ImGui::Separator();
  Vec2 size = layout.scene().size;
  if (number_field("World width", size.x, 1, kLongestDistance,
                   "What lies outside is moved to the edge"))
    layout.resize(size);
  if (number_field("World height", size.y, 1, kLongestDistance,
                   "What lies outside is moved to the edge"))
    layout.resize(size);
  ImGui::Separator();
  selection_fields(ui);
}

}  // namespace

void editor_panel(Ui& ui, Box box) {
  card("editor tools", cut_left(box, 18.5 * ui.em(), ui.gap()), [&] { editor_tools(ui); });
  card(
      "editor", box,
      [&] {
        const Vec2 size = ui.session.layout.scene().size;
        const Viewport view(Viewport(room_left().grown(-0.3 * ui.em()), size, {}).bounds(), size,
                            ui.camera);
        edit_with_pointer(ui, view);
        ScreenCanvas canvas;
        draw_layout(canvas, ui, view);
      },
      kNoScroll);
}

}  // namespace dronetwin
