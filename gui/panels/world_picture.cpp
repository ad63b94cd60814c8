#include "gui/panels/world_picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "agents/behaviour.hpp"
#include "gui/model/stacks.hpp"
#include "io/chart/scale.hpp"

namespace dronetwin {

namespace {

/// At a corner of `at`: the first that lies inside, and covers none of the last few labels,
/// or else the least bad one and false.
std::pair<Box, bool> free_place(Vec2 at, Vec2 size, double distance, const Box& inside,
                                std::span<const Box> taken) {
  const auto box_at = [&](Vec2 way) {
    const Vec2 centre = at + Vec2{way.x * (distance + size.x / 2), way.y * (distance + size.y / 2)};
    return Box{centre - size * 0.5, centre + size * 0.5};
  };
  const auto faults = [&](Vec2 way) {
    const Box box = box_at(way);
    const auto overlaps = [&](const Box& other) {
      return box.low.x < other.high.x && other.low.x < box.high.x && box.low.y < other.high.y &&
             other.low.y < box.high.y;
    };
    return (inside.contains(box.low) && inside.contains(box.high) ? 0 : 100) +
           std::ranges::count_if(taken.last(std::min<std::size_t>(taken.size(), 40)), overlaps);
  };
  const Vec2 best =
      std::ranges::min({Vec2{1, -1}, Vec2{-1, -1}, Vec2{1, 1}, Vec2{-1, 1}}, {}, faults);
  return {box_at(best), faults(best) == 0};
}

}  // namespace

void draw_ground(Canvas& canvas, const Ui& ui, const Viewport& view, Vec2 size) {
  canvas.fill(view.bounds(), ui.theme.backdrop());
  const double spacing = std::pow(10, std::floor(std::log10(std::max(size.x, size.y) / 2)));
  const Stroke grid{ui.theme[Ink::grid].faded(0.7)};
  for (int line = 1; line * spacing < std::max(size.x, size.y); ++line) {
    const double at = line * spacing;
    if (at < size.x) canvas.segment(view.pixel({at, 0}), view.pixel({at, size.y}), grid);
    if (at < size.y) canvas.segment(view.pixel({0, at}), view.pixel({size.x, at}), grid);
  }
}

void draw_scale(Canvas& canvas, const Ui& ui, const Viewport& view) {
  const double units = round_step(0.08 * view.box().width() / view.pixels_per_unit());
  const Vec2 from{view.box().low.x + 0.5 * ui.em(), view.box().high.y - 0.5 * ui.em()};
  const Vec2 to = from + Vec2{units * view.pixels_per_unit(), 0};
  const Vec2 up{0, -0.25 * ui.em()};
  canvas.line(std::array{from + up, from, to, to + up}, {ui.theme[Ink::muted], 0.09 * ui.em()});
  canvas.text(to + Vec2{0.3, -0.15} * ui.em(), fmt::format("{:g}", units), {ui.theme[Ink::muted]});
}

void draw_disc(Canvas& canvas, const Viewport& view, Vec2 at, double range, Colour colour,
               bool edged) {
  const double radius = std::min(range * view.pixels_per_unit(), 1e5);
  if (!view.box().grown(radius).contains(at)) return;
  canvas.marker(at, Marker::circle, radius, colour.faded(0.075));
  if (edged) canvas.ring(at, radius, {colour.faded(0.22)});
}

void draw_object(Canvas& canvas, const Theme& theme, Vec2 at, double size, bool important,
                 bool covered) {
  if (size < 3) {
    // Too small for a star or a ring.
    const double half = important ? 1 : 0.6;
    return canvas.fill({at - Vec2{half, half}, at + Vec2{half, half}},
                       theme[covered     ? Ink::green
                             : important ? Ink::text
                                         : Ink::muted]);
  }
  important ? canvas.star(at, 0.95 * size, theme[Ink::text])
            : canvas.marker(at, Marker::circle, 0.45 * size, theme[Ink::muted]);
  if (covered) canvas.ring(at, 1.4 * size, {theme[Ink::green], 0.3 * size});
}

void draw_lone_mark(Canvas& canvas, const Theme& theme, Vec2 at, double size, bool physical) {
  const Stroke stroke{theme[Ink::red], std::max(1.0, 0.28 * size)};
  if (physical) return canvas.outline(at, Marker::square, 2.1 * size, stroke);
  for (const double way : {1.0, -1.0})
    canvas.segment(at - Vec2{1.4, 1.4 * way} * size, at + Vec2{1.4, 1.4 * way} * size, stroke);
}

void draw_record_mark(Canvas& canvas, const Box& around, double arm, const Stroke& stroke) {
  for (const auto& [x, across] : {std::pair(around.low.x, arm), {around.high.x, -arm}}) {
    for (const auto& [y, down] : {std::pair(around.low.y, arm), {around.high.y, -arm}})
      canvas.line(std::array{Vec2{x + across, y}, Vec2{x, y}, Vec2{x, y + down}}, stroke);
  }
}

double marker_size(const Ui& ui, const Viewport& view, double range) {
  const double by_world = 0.012 * std::min(view.bounds().width(), view.bounds().height());
  const double crowd = static_cast<double>(ui.session.settings().scene.drones.size() +
                                           ui.session.settings().scene.most_objects());
  return std::clamp(
      crowd > 200 ? 0.16 * range * view.pixels_per_unit() : std::max(by_world, 0.33 * ui.em()), 1.6,
      0.42 * ui.em());
}

WorldPicture::WorldPicture(Canvas& canvas, const Ui& ui, const Viewport& view, bool physical)
    : ui_(ui),
      view_(view),
      world_(physical ? ui.session.worlds().physical_world() : ui.session.worlds().digital_world()),
      state_(physical ? ui.session.worlds().physical() : ui.session.worlds().digital()),
      other_(physical ? ui.session.worlds().digital() : ui.session.worlds().physical()),
      physical_(physical),
      trail_(physical ? ui.session.timeline.now().physical_trail
                      : ui.session.timeline.now().digital_trail),
      ink_(ui.theme[physical ? kPhysicalInk : kDigitalInk]),
      size_(marker_size(ui, view, world_.usual_range)),
      detailed_(size_ >= 3),
      canvas_(canvas) {
  const double behind = trail_.size() == 0 ? 0 : 1 - ui.session.glide();
  const auto place = [&](Vec2 now, const Points& before, Index there) {
    return view.pixel(there == kNoIndex ? now : now + (before[there] - now) * behind);
  };
  for (Index i = 0; i < world_.drone_count(); ++i)
    drones_.push_back(place(state_.drones[i], trail_[0].drones, behind == 0 ? kNoIndex : i));
  marks_ = detailed_ ? fanned_out(drones_, size_) : drones_;
  for (Index i = 0; i < state_.roster.count; ++i)
    objects_.push_back(
        place(state_.objects[i], trail_[0].objects,
              behind == 0 ? kNoIndex : trail_[0].roster.place(state_.roster.key(i))));
}

void WorldPicture::draw_beneath() {
  canvas_.set_smooth(detailed_);
  for (Index i = 0; ui_.layers.discs && i < drones_.size(); ++i)
    draw_disc(canvas_, view_, drones_[i], world_.range(i), ink_, detailed_);
  if (ui_.layers.trails && detailed_) draw_trails();
  if (ui_.layers.links) draw_links();
  if (ui_.layers.messages) draw_messages();
  canvas_.set_smooth(true);
}

void WorldPicture::draw_members() {
  constexpr std::size_t kMostMarks = 6000;
  const std::span<const State> members = ui_.session.worlds().twin().ensemble.members();
  const std::size_t shown =
      std::min(members.size(), kMostMarks / (drones_.size() + objects_.size() + 1));
  // The last are those that doubt the most.
  for (const State& member : members.last(shown)) {
    for (Index i = 0; i < member.roster.count; ++i)
      canvas_.marker(view_.pixel(member.objects[i]), Marker::circle, 0.3 * size_,
                     ui_.theme[Ink::muted].faded(0.2));
    for (Index i = 0; i < drones_.size(); ++i)
      canvas_.marker(view_.pixel(member.drones[i]), Marker::circle, 0.55 * size_, ink_.faded(0.25));
  }
}

void WorldPicture::draw_links() {
  constexpr int kMostLinks = 20'000;
  const Model& model = world_.model;
  const double strong = std::max(1e-9, 2 * model.deposit / std::max(0.02, 1 - model.evaporation));
  const double weakest = strong * (detailed_ ? 0.01 : 0.1);
  int drawn = 0;
  for (Index a = 0; a < drones_.size() && drawn < kMostLinks; ++a) {
    state_.pheromones.for_each_link(a, [&](Index b, double weight) {
      if (b < a || weight < weakest || !(in_sight(drones_[a], 0) || in_sight(drones_[b], 0)))
        return;
      const double share = std::sqrt(std::min(1.0, weight / strong));
      canvas_.segment(
          drones_[a], drones_[b],
          {ui_.theme[Ink::purple].faded(0.15 + 0.55 * share), 0.5 + 0.55 * size_ * share});
      ++drawn;
    });
  }
}

void WorldPicture::draw_trails() {
  const std::size_t ticks = std::min(trail_.size(), drones_.size() > 100 ? 4 : Trail::kLength);
  for (Index drone = 0; drone < drones_.size(); ++drone) {
    Vec2 from = drones_[drone];
    if (!in_sight(from, 0)) continue;
    for (std::size_t age = 0; age < ticks; ++age) {
      const Vec2 to = view_.pixel(trail_[age].drones[drone]);
      canvas_.segment(
          from, to,
          {ink_.faded(0.55 * (1 - static_cast<double>(age) / static_cast<double>(ticks))),
           0.22 * size_});
      from = to;
    }
  }
}

void WorldPicture::draw_messages() {
  if (!detailed_) return;
  for (const Message& message : state_.messages.all()) {
    const Vec2 from = drones_[message.from];
    const Vec2 to = drones_[message.to];
    if (message.time != state_.time || length(to - from) < 3 * size_ || !in_sight(from, 0))
      continue;
    canvas_.arrow(from, to + (from - to) * (1.3 * size_ / length(to - from)),
                  {ui_.theme[Ink::red].faded(0.75), 0.24 * size_, 0.8 * size_});
  }
}

void WorldPicture::draw_selection() {
  const Index drone = world_.drone_index(*ui_.inspected);
  canvas_.ring(drones_[drone], std::min(world_.range(drone) * view_.pixels_per_unit(), 1e5),
               {ink_, 1.5});
  canvas_.ring(marks_[drone], 2.1 * std::max(size_, 3.0), {ui_.theme[Ink::text], 1.5});
}

/// Drones on one spot share a label, which says how many they are. It also names each behaviour
/// that is a drone's own.
void WorldPicture::label_drones() {
  constexpr std::size_t kMostNamed = 3;
  const bool named = ui_.layers.ids || ui_.inspected;
  for (const std::vector<Index>& stack :
       stacks_of(drones_, named ? std::max(2 * size_, canvas_.em()) : 2 * size_)) {
    const Vec2 at = drones_[stack.front()];
    if (!in_sight(at, size_)) continue;
    std::string text;
    for (std::size_t i = 0; named && i < std::min(stack.size(), kMostNamed); ++i)
      text += fmt::format("{}{}", i > 0 ? "," : "", world_.drones[stack[i]].id);
    if (stack.size() > (named ? kMostNamed : 1))
      text += fmt::format("{}×{}", named ? "… " : "", stack.size());
    std::set<std::string_view> own;
    for (const Index drone : stack) {
      if (world_.drones[drone].own_behaviour != nullptr) own.insert(world_.behaviour(drone).name);
    }
    for (const std::string_view name : own) text.append(text.empty() ? "" : " ").append(name);
    if (!text.empty()) put_label(at, text, true);
  }
}

/// All of them, or those that the inspected drone senses.
void WorldPicture::label_objects() {
  for (Index i = 0; i < objects_.size(); ++i) {
    const bool sensed =
        ui_.inspected &&
        has_bit(state_.sightings.objects_of.row(world_.drone_index(*ui_.inspected)), i);
    if ((ui_.layers.ids || sensed) && in_sight(objects_[i], size_))
      put_label(objects_[i], std::to_string(id_at(world_, state_, i)), false);
  }
}

/// An object's is left out where it has no room.
void WorldPicture::put_label(Vec2 at, const std::string& text, bool of_drones) {
  const auto [plate, is_free] =
      free_place(at, {canvas_.text_width(text, of_drones) + 3, 1.1 * canvas_.em()},
                 (of_drones ? 1.1 : 0.7) * size_, view_.box(), labels_);
  if (!is_free && !of_drones) return;
  labels_.push_back(plate);
  if (of_drones) canvas_.fill(plate, ui_.theme.backdrop().faded(0.8));
  canvas_.text(plate.centre(), text, {of_drones ? ink_ : ui_.theme[Ink::muted], 0.5, of_drones});
}

void WorldPicture::draw_entities(bool ghost) {
  const auto important = important_objects(world_, state_);

  canvas_.set_smooth(detailed_);
  for (Index i = 0; i < objects_.size(); ++i) {
    if (!in_sight(objects_[i], size_)) continue;
    if (place_in(other_, state_, i) == kNoIndex)
      draw_lone_mark(canvas_, ui_.theme, objects_[i], size_, physical_);
    if (ghost) {
      if (detailed_) canvas_.ring(objects_[i], 0.5 * size_, {ink_, 1.3});
      continue;
    }
    draw_object(canvas_, ui_.theme, objects_[i], size_, has_bit(important, i),
                count_bits(state_.sightings.drones_of.row(i)) >= world_.model.k);
  }
  for (Index i = 0; i < marks_.size(); ++i) {
    if (!in_sight(marks_[i], size_)) continue;
    const Marker shape = marker_of(state_.actions[i].kind);
    if (ghost) {
      canvas_.outline(marks_[i], shape, 1.3 * size_, {ink_, 0.3 * size_});
      continue;
    }
    if (detailed_) canvas_.marker(marks_[i], shape, 1.28 * size_, ui_.theme.backdrop());
    canvas_.marker(marks_[i], shape, size_, ink_);
  }
  canvas_.set_smooth(true);
  if (ui_.inspected) draw_selection();
  if (ghost || !detailed_) return;
  label_drones();
  label_objects();
}

void WorldPicture::draw_records() {
  constexpr Index kMostCornersInASwarm = 100;
  const Session& session = ui_.session;
  const RecentUpdates& updates = session.timeline.now().updates;
  if (updates.last() == nullptr) return;
  const double tick = static_cast<double>(session.timeline.tick()) + session.glide() - 1;
  const RecordMarks marks =
      updates.marks_in(state_, session.playing ? std::optional(tick) : std::nullopt);
  const Colour ink = ui_.theme[kUpdateInk];
  const double em = ui_.em();
  if (marks.spans_the_map)
    draw_record_mark(canvas_, view_.box().grown(-0.1 * em), 1.2 * em, {ink, 0.2 * em});
  // A few marks must be found in a swarm, and many must not hide it.
  const bool has_corners =
      detailed_ || updates.last()->drones + updates.last()->objects <= kMostCornersInASwarm;
  const double half = has_corners ? std::max(2 * size_, 0.4 * em) : 1.7 * size_;
  canvas_.set_smooth(has_corners);
  for (const auto& [list, pixels] :
       {std::pair(&marks.drones, &marks_), {&marks.objects, &objects_}}) {
    for (const auto& [place, strength] : *list) {
      const Vec2 at = (*pixels)[place];
      if (!in_sight(at, half)) continue;
      const Box around = Box{at, at}.grown(half);
      if (!has_corners) {
        canvas_.fill(around, ink.faded(0.8 * strength));
        continue;
      }
      // An edge in the colour of the ground sets the corners off from whatever lies beneath.
      draw_record_mark(canvas_, around, 0.65 * half,
                       {ui_.theme.backdrop().faded(0.85 * strength), 0.3 * em});
      draw_record_mark(canvas_, around, 0.6 * half, {ink.faded(strength), 0.14 * em});
    }
  }
  canvas_.set_smooth(true);
}

void WorldPicture::draw_ties(const WorldPicture& twin) {
  for (Index i = 0; i < drones_.size(); ++i)
    canvas_.segment(drones_[i], twin.drones_[i], {twin.ink_, std::max(1.0, 0.25 * size_)});
  for (Index i = 0; detailed_ && i < objects_.size(); ++i) {
    const Index there = place_in(twin.state_, state_, i);
    if (there != kNoIndex)
      canvas_.segment(objects_[i], twin.objects_[there], {twin.ink_.faded(0.5)});
  }
}

std::optional<Id> WorldPicture::drone_near(Vec2 pixel) const {
  const Index drone = pick_mark(marks_, pixel, 1.25 * ui_.theme.reach(),
                                ui_.inspected ? world_.drone_index(*ui_.inspected) : kNoIndex);
  return drone == kNoIndex ? std::nullopt : std::optional(world_.drones[drone].id);
}

}  // namespace dronetwin
