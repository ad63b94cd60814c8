#include <fmt/format.h>

#include <algorithm>

#include "gui/model/exports.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/svg.hpp"
#include "io/scene/describe.hpp"

namespace dronetwin {

std::string view_svg(const Ui& ui) {
  const Session& session = ui.session;
  const View view = session.view;
  if (view > View::knowledge && view < View::editor) return charts_svg(session, ui.plain_deviation);
  Ui paper = ui;
  paper.theme = {.dark = false};
  paper.presenting = false;
  const Scenario& settings = session.settings();
  const Vec2 world = view == View::editor ? session.layout.scene().size : settings.scene.size;
  const double width = view == View::knowledge ? 1140 : view == View::worlds ? 1000 : 720;
  const double shape = std::clamp(world.y / world.x, 0.1, 1.3);
  // Two wide worlds stand above each other.
  const double map_height = width * shape * (view != View::worlds ? 1 : shape < 0.4 ? 2.2 : 0.5);
  const double height = view == View::knowledge ? 640
                        : view == View::editor
                            ? map_height
                            : map_height + 3 * paper.em() + traffic_height(paper);
  const std::string title =
      view == View::editor
          ? session.label()
          : fmt::format("{} after {}", session.label(), counted(session.timeline.tick(), "tick"));
  const std::string subtitle = view == View::editor
                                   ? ""
                                   : fmt::format("{}, {}, seed {}", describe_worlds(settings),
                                                 describe(settings.manager), settings.seed);
  return drawing_svg(title, subtitle, width, [&](Canvas& canvas, Vec2 corner) {
    const Box box{corner, corner + Vec2{width, height}};
    if (view == View::editor)
      draw_layout(canvas, paper, {Viewport(box, world, {}).bounds(), world, ui.camera});
    if (view == View::knowledge) draw_knowledge(canvas, paper, box);
    if (view <= View::overlay) draw_worlds(canvas, paper, box);
    return height;
  });
}

}  // namespace dronetwin
