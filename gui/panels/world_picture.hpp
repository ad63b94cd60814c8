#pragma once

#include "gui/ui.hpp"

namespace dronetwin {

/// The shape of a drone says what it does.
constexpr Marker marker_of(ActionKind kind) {
  return std::array{
      Marker::circle,   Marker::triangle, Marker::square, Marker::diamond,
      Marker::triangle, Marker::circle,   Marker::wedge}[static_cast<std::size_t>(kind)];
}

/// The floor of a world, with its grid.
void draw_ground(Canvas& canvas, const Ui& ui, const Viewport& view, Vec2 size);
void draw_disc(Canvas& canvas, const Viewport& view, Vec2 at, double range, Colour colour,
               bool edged);
void draw_object(Canvas& canvas, const Theme& theme, Vec2 at, double size, bool important,
                 bool covered);
/// Around an object that the other world lacks: an arrival that the twin has not heard of, or one
/// that only it still believes in.
void draw_lone_mark(Canvas& canvas, const Theme& theme, Vec2 at, double size, bool physical);
/// Draws four corners around what an update held.
void draw_record_mark(Canvas& canvas, const Box& around, double arm, const Stroke& stroke);
/// Where an object is turned in the editor.
Vec2 turn_handle(const Ui& ui, const Viewport& view, const SceneObject& object, double ems = 2.6);
/// A bar of a round length, in a corner.
void draw_scale(Canvas& canvas, const Ui& ui, const Viewport& view);
/// How large a drone is drawn.
double marker_size(const Ui& ui, const Viewport& view, double range);

/// One of the two worlds of the present moment, in layers that an overlay can interleave.
class WorldPicture {
 public:
  WorldPicture(Canvas& canvas, const Ui& ui, const Viewport& view, bool physical);

  void draw_beneath();
  /// Where the other members of an ensemble have their drones and objects.
  void draw_members();
  /// A ghost is drawn in outline.
  void draw_entities(bool ghost);
  /// Marks the drones and objects that the last update held.
  void draw_records();
  /// Lines from each drone and object to its twin.
  void draw_ties(const WorldPicture& twin);
  /// Of those on one spot, the one after the inspected one.
  std::optional<Id> drone_near(Vec2 pixel) const;

 private:
  void draw_links();
  void draw_trails();
  void draw_messages();
  void draw_selection();
  void label_drones();
  void label_objects();
  void put_label(Vec2 at, const std::string& text, bool of_drones);
  bool in_sight(Vec2 pixel, double margin) const {
    return view_.box().grown(margin).contains(pixel);
  }

  const Ui& ui_;
  const Viewport& view_;
  const World& world_;
  const State& state_;
  const State& other_;
  bool physical_;
  const Trail& trail_;
  Colour ink_;
  double size_;
  bool detailed_;
  std::vector<Vec2> drones_;  ///< in pixels, like the next
  std::vector<Vec2> objects_;
  std::vector<Vec2> marks_;  ///< Drones are drawn here, so that those on one spot can be seen.
  std::vector<Box> labels_;
  Canvas& canvas_;
};

}  // namespace dronetwin
