// The dashboard as a web page. kit/browser/page.js calls these functions.
#include <emscripten/bind.h>
#include <nlohmann/json.hpp>

#include "gui/dashboard.hpp"
#include "gui/model/link.hpp"
#include "gui/panels/dialogs.hpp"
#include "studies/run/summary.hpp"

namespace dronetwin {
namespace {

/// It is made when it is first used, so a worker never has one.
Dashboard& the_dashboard() {
  static Session session(load_scenario(builtin_reference(kDefaultScene)),
                         std::string(kDefaultScene));
  static Dashboard dashboard(session, std::nullopt);
  return dashboard;
}

bool draw_frame() { return the_dashboard().frame(); }

void show_problem(const std::string& text) {
  the_dashboard().ui.show_problem(text);
  the_dashboard().wake();
}

void open_link(const std::string& text) {
  Ui& ui = the_dashboard().ui;
  ui.dialog.reset();
  try {
    after_saving(ui, [&ui, link = PageLink(text)] {
      link.open_in(ui.session);
      ui.show_whole_world();
      ui.presenting = link.presents;
      ui.theme.dark = link.dark.value_or(ui.theme.dark);
    });
  } catch (const std::exception& error) {
    // The keys of a link are the flags of the commands, without their dashes.
    const std::string problem = message_of(error);
    show_problem("This link cannot be opened: " +
                 problem.substr(problem.starts_with("--") ? 2 : 0));
  }
}

/// Opens the lesson among these files, whose scene may be another of them, or else the first one.
/// A single file goes to whatever opened the picker.
void open_files(const emscripten::val& list, bool were_dropped) {
  Ui& ui = the_dashboard().ui;
  auto names = emscripten::vecFromJSArray<std::string>(list);
  if (!were_dropped) {
    const PathAction action = std::exchange(ui.on_picked, {});
    if (action && names.size() == 1)
      return ui.later([action, path = "./" + names.front()] { action(path); });
    if (action && !ui.picker_takes_lessons)
      return show_problem("found several files; expected one");
  }
  const auto open = [&ui, names = std::move(names)] {
    const auto chosen = std::ranges::find_if(names, [&](const std::string& name) {
      return names.size() == 1 || is_lesson_file(name, {});
    });
    if (chosen == names.end())
      throw InputError("found several files; expected one, or a lesson with its scene");
    open_file(ui, "./" + *chosen);
  };
  ui.dialog.reset();
  // Unsaved work was asked about before the picker opened.
  were_dropped ? after_saving(ui, open) : ui.later(open);
}

bool would_lose_work() { return has_unsaved_work(the_dashboard().ui.session); }

/// Says what is on screen. A canvas tells WebDriver nothing, so the page's tests read this.
std::string describe_screen() {
  const Ui& ui = the_dashboard().ui;
  const Session& session = ui.session;
  Json screen{{"summary", run_summary(session.label(), session.worlds())},
              {"view", view_name(session.view)},
              {"busy", session.busy() || !ui.pending.empty()},
              {"presenting", ui.presenting},
              {"zoom", ui.camera.zoom},
              {"dialog", ui.dialog ? Json{ui.dialog->title, ui.dialog->error} : Json()},
              {"lesson", session.lesson ? Json(session.lesson->lesson.title) : Json()},
              {"sweep_share", session.pareto.job.share_done()},
              {"hypervolumes", Json::object()},
              {"audit_p", session.trust.result ? Json(session.trust.result->audit.ad.p) : Json()}};
  for (const auto& [name, box] : control_places())
    screen["controls"][name] = {box.low.x, box.low.y, box.width(), box.height()};
  if (const auto& findings = session.pareto.result) {
    for (const CheckerScore& checker : findings->by_error.front().checkers)
      screen["hypervolumes"][checker.name] = checker.seed_hypervolume.mean();
  }
  return json_text(screen);
}

/// Does a link's run without drawing it, and gives what `dronetwin run --json` would print.
std::string run_link(const std::string& text) {
  try {
    const PageLink link(text);
    Lockstep worlds(link.scene().scenario);
    worlds.run_until(link.scene().scenario.steps);
    return json_text(run_summary(link.scene().label, worlds));
  } catch (const std::exception& error) {
    return json_text({{"problem", message_of(error)}});
  }
}

EMSCRIPTEN_BINDINGS(page) {
  emscripten::function("drawFrame", draw_frame);
  emscripten::function("showProblem", show_problem);
  emscripten::function("openLink", open_link);
  emscripten::function("openFiles", open_files);
  emscripten::function("wouldLoseWork", would_lose_work);
  emscripten::function("describeScreen", describe_screen);
  emscripten::function("runLink", run_link);
}

}  // namespace
}  // namespace dronetwin
