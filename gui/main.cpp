#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/gui_options.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress_line.hpp"
#include "gui/dashboard.hpp"
#include "gui/model/exports.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/scene/check.hpp"
#include "io/scene/write.hpp"
#include "studies/run/state_file.hpp"
#include "studies/run/study.hpp"
#include "studies/run/summary.hpp"

namespace dronetwin {
namespace {

std::optional<Vec2> window_size(const Given& size) {
  if (!size) return std::nullopt;
  const std::string text = lowered(size->text());
  const std::vector<std::string_view> sides = split(text, 'x');
  if (sides.size() != 2) size->expected("WIDTHxHEIGHT, such as 1280x720");
  return Vec2{Field(sides[0], size->place()).number(whole_from(640, 8192)),
              Field(sides[1], size->place()).number(whole_from(360, 8192))};
}

void start_chosen_lesson(const GuiOptions& given, Session& session) {
  if (given.run.scene)
    throw InputError("found both a scene and --lesson; a lesson sets its own scene");
  Lesson lesson = load_lesson(*given.lesson);
  lesson.apply(given.run.scenario.edits());
  session.start_lesson(std::move(lesson));
}

std::optional<Id> inspected_drone(const GuiOptions& given, const Session& session) {
  if (!given.inspect) return std::nullopt;
  const Id id = given.inspect.value();
  if (session.layout.drone(Entity{Entity::Kind::drone, id}) == nullptr)
    given.inspect->expected("the id of one of the drones");
  return id;
}

std::string still_of(Dashboard& dashboard, int multiple = 1) {
  std::optional<std::string> png = dashboard.still(multiple);
  if (!png) throw Interrupted();
  return *std::move(png);
}

void write_frames(const GuiOptions& given, Time steps, Dashboard& dashboard) {
  Session& session = dashboard.ui.session;
  const auto folder =
      claim_folder(given.frames->text(),
                   {kFramesFolder, scenario_yaml(session.timeline.script()), session.files()},
                   static_cast<bool>(given.run.output.force));
  folder->commit();
  constexpr int kEvenForVideo = 2;
  const Progress progress = progress_line("frames");
  for (Time tick = 1; tick <= steps; ++tick) {
    session.seek(tick);
    write_file(folder->path() / fmt::format("frame-{:06}.png", tick),
               still_of(dashboard, kEvenForVideo));
    progress(static_cast<double>(tick), static_cast<double>(steps));
  }
}

/// Where a person is there to be asked, a file of tracks that is unclear waits in
/// `needed`.
NamedScenario first_scene(const GuiOptions& given, std::optional<ImportQuestion>& needed) {
  try {
    NamedScenario scene = given.run.scenario.applied_to(given.run.scene);
    check_horizon(scene.scenario);
    for (const std::string& note : scene.notes) print_note(note);
    return scene;
  } catch (const ImportQuestion& error) {
    if (given.screenshot || given.frames) throw;
    needed = error;
    return load_scenario(builtin_reference(kDefaultScene));
  }
}

/// What will be played is not known yet, so no results that are there count as the same.
std::shared_ptr<OutputFolder> reserve_out(const GuiOptions& given, const Session& session) {
  return given.run.output.claim([&] {
    return Identity{.kind = kRunFolder, .text = "", .inputs = session.files(), .is_unique = true};
  });
}

void show_dashboard(const Arguments& arguments) {
  const GuiOptions given(arguments);
  std::optional<ImportQuestion> needed;
  const NamedScenario scene = first_scene(given, needed);
  Session session(
      scene, given.run.scene && !needed ? given.run.scene->text() : builtin_reference(scene.label));
  if (given.run.scene && !needed) session.encoding = given.run.scene->encoding().name;
  if (given.lesson) start_chosen_lesson(given, session);
  if (given.view) session.view = read_view(*given.view);
  const bool dark = given.theme.choice() != ThemeName::light;
  const std::optional<double> scale = given.scale.number();
  const std::optional<Id> inspected = inspected_drone(given, session);
  const std::optional<Vec2> size = window_size(given.size);
  std::optional<OutputFile> screenshot;
  const std::string picture = given.screenshot ? given.screenshot->text() : "";
  const bool as_svg = lowered(picture).ends_with(".svg");
  if (given.screenshot) screenshot.emplace(named_as(as_svg ? ".svg" : ".png", picture));
  StateFile state(arguments, {});
  const bool by_hand = !screenshot && !given.frames;
  std::shared_ptr<OutputFolder> reserved = by_hand ? reserve_out(given, session) : nullptr;

  Dashboard dashboard(session, size);
  dashboard.interrupted = interrupt_requested;
  dashboard.ui.theme.dark = dark;
  dashboard.ui.chosen_scale = scale;
  dashboard.ui.inspected = inspected;
  dashboard.ui.presenting = static_cast<bool>(given.present);
  if (needed)
    ask_about_tracks(dashboard.ui, {given.run.scene->text(), given.run.scene->encoding()}, *needed);
  const Time steps = session.lesson && !given.run.scenario.by_key.at("run.steps")
                         ? session.lesson->lesson.pause_at
                         : session.settings().steps;
  // Nobody is there to press Sweep.
  if (!by_hand && session.view == View::pareto && session.is_small() && steps <= 10'000) {
    session.pareto.bound = steps <= 1000;
    session.sweep();
  }
  if (given.frames) write_frames(given, steps, dashboard);
  if (screenshot) {
    session.seek(steps);
    const std::string png = still_of(dashboard);
    screenshot->write(as_svg ? view_svg(dashboard.ui) : png);
    screenshot->commit();
  }
  if (by_hand && !dashboard.run()) throw Interrupted();

  state.save(session.worlds());
  reserved.reset();
  if (const Given& out = given.run.output.out)
    save_run({session.label(), run_so_far(session), session.files()}, out->text(),
             by_hand || given.run.output.force, {progress_line});
  print_result(arguments, run_summary(session.label(), session.worlds()), "");
}

}  // namespace
}  // namespace dronetwin

int main(int argc, char** argv) {
  dronetwin::Command program = dronetwin::gui_command();
  program.name = "dronetwin-gui";
  program.run = dronetwin::show_dashboard;
  return dronetwin::run_program(program, argc, argv);
}
