#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "agents/teams.hpp"
#include "gui/model/explain.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr Index kMostOnACircle = 24;
constexpr Index kMostCells = 48;

/// One world's weights, or the physical ones less the twin's.
struct Weights {
  const Pheromones& of;
  const Pheromones* less = nullptr;

  /// Visits each pair that has a link in either world, from the side of `a`.
  void for_each_link(Index a, auto visit) const {
    of.for_each_link(a, [&](Index b, double weight) {
      visit(b, weight - (less != nullptr ? less->weight(a, b) : 0));
    });
    if (less == nullptr) return;
    less->for_each_link(a, [&](Index b, double weight) {
      if (of.weight(a, b) == 0) visit(b, -weight);
    });
  }
};

/// Few drones stand on a circle, where the three graphs are easy to compare, and many on their map.
std::vector<Vec2> node_places(const World& world, const State& state, const Box& box) {
  const Viewport map(box, world.size, {});
  const double radius = std::min(box.width(), box.height()) / 2;
  std::vector<Vec2> places;
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    places.push_back(world.drone_count() > kMostOnACircle
                         ? map.pixel(state.drones[drone])
                         : box.centre() +
                               direction_of(360.0 * drone / world.drone_count() - 90) * radius);
  }
  return places;
}

void draw_graph(Canvas& canvas, const Ui& ui, const Box& box, const State& state, Weights weights,
                std::span<const Index> team, double top) {
  const World& world = ui.session.worlds().physical_world();
  const bool few = world.drone_count() <= kMostOnACircle;
  const double radius = few ? 0.62 * ui.em() : 0.12 * ui.em();
  const std::vector<Vec2> places = node_places(world, state, box.grown(-radius - 2));
  int budget = 10'000;
  for (Index a = 0; a < places.size() && budget > 0; ++a) {
    weights.for_each_link(a, [&](Index b, double weight) {
      if (b < a || std::abs(weight) < top * (few ? 0.004 : 0.03)) return;
      const double share = std::sqrt(std::min(1.0, std::abs(weight) / top));
      const Ink ink = weights.less == nullptr ? Ink::purple
                      : weight > 0            ? kPhysicalInk
                                              : kDigitalInk;
      canvas.segment(
          places[a], places[b],
          {ui.theme[ink].faded(0.4 + 0.55 * share), 0.8 + (few ? 0.35 : 0.1) * ui.em() * share,
           weight < 0 && few ? 0.45 * ui.em() : 0});
      --budget;
    });
  }
  std::vector<Index> team_size(team.size());
  for (const Index number : team) ++team_size[number];
  for (Index drone = 0; drone < places.size(); ++drone) {
    const bool alone = team.empty() || team_size[team[drone]] == 1;
    // A team has a shape as well as a colour.
    canvas.marker(
        places[drone],
        alone || !few
            ? Marker::circle
            : std::array{Marker::circle, Marker::square, Marker::diamond}[team[drone] % 3],
        radius, ui.theme[alone ? (few ? Ink::grid : Ink::muted) : series_ink(team[drone] + 2)]);
    if (few)
      canvas.text(places[drone], std::to_string(world.drones[drone].id),
                  {ui.theme[alone ? Ink::text : Ink::paper], 0.5, true});
  }
}

/// Of many drones, a cell shows the largest weight of a block of pairs.
std::vector<double> heat_cells(Weights weights, Index drones, Index cells) {
  std::vector<double> largest(std::size_t{cells} * cells);
  for (Index a = 0; a < drones; ++a) {
    weights.for_each_link(a, [&](Index b, double weight) {
      double& cell = largest[a * cells / drones * cells + b * cells / drones];
      cell = std::max(cell, std::abs(weight));
    });
  }
  return largest;
}

/// Gives the square of its cells.
Box draw_heat_map(Canvas& canvas, const Ui& ui, Box box, std::span<const double> heat, double top) {
  const World& world = ui.session.worlds().physical_world();
  const Index drones = world.drone_count();
  const Index cells = std::min(drones, kMostCells);
  const double em = ui.em();
  cut_top(box, em);
  const double side = std::min(box.width() - 6 * em, box.height());
  const Vec2 corner{box.centre().x - side / 2 - 0.7 * em, box.low.y};
  const double cell = side / cells;
  const Index label_every = static_cast<Index>(std::ceil(1.1 * em / cell));
  for (Index row = 0; row < cells; ++row) {
    for (Index column = 0; column < cells; ++column) {
      const Vec2 low = corner + Vec2{1.0 * column, 1.0 * row} * cell;
      const double size = cell > 8 ? cell - 1 : cell;
      canvas.fill({low, low + Vec2{size, size}},
                  row == column && cells == drones
                      ? ui.theme[Ink::grid]
                      : shade(std::sqrt(heat[row * cells + column] / top)));
    }
    if (cells < drones || row % label_every != 0) continue;
    const std::string id = std::to_string(world.drones[row].id);
    canvas.text(corner + Vec2{-0.3 * em, (row + 0.5) * cell}, id, {ui.theme[Ink::muted], 1});
    canvas.text(corner + Vec2{(row + 0.5) * cell, -0.55 * em}, id, {ui.theme[Ink::muted], 0.5});
  }
  constexpr int kSlices = 24;
  const Vec2 foot = corner + Vec2{side + 0.6 * em, side};
  for (int i = 0; i < kSlices; ++i)
    canvas.fill(
        {foot - Vec2{0, side * (i + 1) / kSlices}, foot + Vec2{0.6 * em, -side * i / kSlices}},
        shade((i + 0.5) / kSlices));
  for (const double share : {0.0, 0.5, 1.0})
    canvas.text(foot + Vec2{0.9 * em, -0.3 * em - share * (side - 0.6 * em)},
                fmt::format("{:.3g}", top * share * share), {ui.theme[Ink::muted]});

  return {corner, corner + Vec2{side, side}};
}

void show_weights_under_pointer(const Ui& ui, const Box& map) {
  const World& world = ui.session.worlds().physical_world();
  const Index drones = world.drone_count();
  const Vec2 corner = map.low;
  const double side = map.width();
  hot_area("heat map", map);
  if (!ImGui::IsItemHovered() || drones == 0) return;
  const auto drone_at = [&](double offset) {
    return std::min(drones - 1, static_cast<Index>(std::max(0.0, offset) / side * drones));
  };
  const Index a = drone_at(pointer().y - corner.y);
  const Index b = drone_at(pointer().x - corner.x);
  tooltip(fmt::format("drones {} and {}\nphysical {:.3f}\ntwin {:.3f}", world.drones[a].id,
                      world.drones[b].id, ui.session.worlds().physical().pheromones.weight(a, b),
                      ui.session.worlds().digital().pheromones.weight(a, b)));
}

constexpr std::array kKnowledgeTitles{"Physical pheromones", "The twin's pheromones",
                                      "Their difference"};

/// The three graphs, on one scale.
class KnowledgePicture {
 public:
  explicit KnowledgePicture(const Ui& ui) : ui_(ui), worlds_(ui.session.worlds()) {
    const Index drones = worlds_.physical_world().drone_count();
    for (std::size_t part = 0; part < heat_.size(); ++part) {
      heat_[part] = heat_cells(weights(part), drones, std::min(drones, kMostCells));
      for (const double weight : heat_[part]) top_ = std::max(top_, 10 * std::ceil(weight / 10));
    }
  }

  /// Gives the place of its heat map.
  Box draw(Canvas& canvas, std::size_t part, Box box) const {
    const World& world = worlds_.physical_world();
    const bool is_difference = part == 2;
    const std::vector<Index> team =
        is_difference ? std::vector<Index>{} : teams(weights(part).of, kTeamLink);
    std::string title = kKnowledgeTitles[part];
    if (is_difference)
      title += fmt::format(": {:.2f}", distance_between(*find_checker("knowledge"), world,
                                                        worlds_.physical(), worlds_.digital()));
    const auto write = [&](const std::string& text, Ink ink, bool bold) {
      const Box row = cut_top(box, 1.3 * ui_.em());
      canvas.text({row.low.x, row.centre().y}, text, {ui_.theme[ink], 0, bold});
    };
    write(title, std::array{kPhysicalInk, kDigitalInk, Ink::text}[part], true);
    write(is_difference ? "Dashed where the twin's link is stronger" : describe_teams(world, team),
          Ink::muted, false);
    cut_top(box, 0.4 * ui_.em());
    draw_graph(canvas, ui_, row_of(box, 0, 2, 0.5 * ui_.em()),
               part == 1 ? worlds_.digital() : worlds_.physical(), weights(part), team, top_);
    return world.drones.empty()
               ? Box{box.low, box.low}
               : draw_heat_map(canvas, ui_, row_of(box, 1, 2, 0.5 * ui_.em()), heat_[part], top_);
  }

 private:
  Weights weights(std::size_t part) const {
    const Pheromones& twin = worlds_.digital().pheromones;
    return {part == 1 ? twin : worlds_.physical().pheromones, part == 2 ? &twin : nullptr};
  }

  const Ui& ui_;
  const Lockstep& worlds_;
  std::array<std::vector<double>, 3> heat_;
  double top_ = 10;
};

}  // namespace

void draw_knowledge(Canvas& canvas, const Ui& ui, const Box& box) {
  const KnowledgePicture picture(ui);
  for (std::size_t part = 0; part < kKnowledgeTitles.size(); ++part)
    picture.draw(canvas, part, column_of(box, part, 3, 2 * ui.em()));
}

void knowledge_panel(Ui& ui, const Box& box) {
  const KnowledgePicture picture(ui);
  for (std::size_t part = 0; part < kKnowledgeTitles.size(); ++part) {
    card(
        kKnowledgeTitles[part], column_of(box, part, 3, ui.gap()),
        [&] {
          ScreenCanvas canvas;
          Box room = room_left();
          show_weights_under_pointer(ui, picture.draw(canvas, part, room));
          hot_area(kKnowledgeTitles[part], cut_top(room, 2.6 * ui.em()));
          annotate(kKnowledgeTitles[part],
                   part == 2 ? "The distance that the knowledge checker measures"
                             : fmt::format("A team is the drones that are joined by links above {}",
                                           kTeamLink));
        },
        kNoScroll);
  }
}

}  // namespace dronetwin
