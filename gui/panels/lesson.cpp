#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

/// The built-in lesson after the one of that title.
std::optional<BuiltinFile> lesson_after(const std::string& title) {
  const std::vector<BuiltinFile> files = builtin_files(kLessons);
  for (std::size_t i = 1; i < files.size(); ++i) {
    if (files[i - 1].summary() == title) return files[i];
  }
  return std::nullopt;
}

void lesson_buttons(Ui& ui, const LessonState& state, bool arrived) {
  Session& session = ui.session;
  const std::optional<BuiltinFile> next = lesson_after(state.lesson.title);
  if (!arrived) {
    if (button("Skip ahead", "Go to the moment at which the lesson pauses", true, -FLT_MIN))
      ui.later([&session] { session.seek(session.lesson->lesson.pause_at); });
  } else if (!state.trying) {
    if (option_button("Try it", true, "Make that change for me, and play the run again", -FLT_MIN))
      after_saving(ui, [&session] { session.play_lesson(true); });
  } else if (next && option_button("Next lesson", true, next->summary(), -FLT_MIN)) {
    after_saving(
        ui, [&session, name = next->name] { session.start_lesson(load_lesson(Field(name, {}))); });
  }
  if (button("Start over", "Play this lesson from its beginning", true, -FLT_MIN))
    after_saving(ui, [&session] { session.play_lesson(false); });
  if (button("Leave", "Keep the scene, and close the lesson", true, -FLT_MIN))
    ui.later([&session] { session.lesson.reset(); });
}

void lesson_text(const Ui& ui, const LessonState& state, bool arrived) {
  const Session& session = ui.session;
  const LessonRun& run = state.run();
  label(state.lesson.title, Font::bold);
  if (!arrived) return paragraph(run.before);
  if (!(session.timeline.script() == run.scenario)) {
    paragraph(
        "You have made this run your own, so read its outcome from the figures. Reset plays your "
        "settings from the first tick.");
  } else {
    paragraph(run.after);
    if (session.timeline.tick() == state.lesson.pause_at) {
      for (const std::string& broken : broken_claims(run, session.worlds()))
        paragraph(broken, Font::regular, ui.theme[Ink::red]);
    }
  }
  if (!state.trying) paragraph(state.lesson.trial.before, Font::regular, ui.theme[Ink::blue]);
}

}  // namespace

void lesson_panel(Ui& ui, const Box& box) {
  const LessonState& state = *ui.session.lesson;
  const bool arrived = ui.session.timeline.tick() >= state.lesson.pause_at;
  Box text = box;
  card(
      "lesson buttons", cut_right(text, 8 * ui.em(), ui.gap()),
      [&] { lesson_buttons(ui, state, arrived); }, kNoScroll);
  card("lesson", text, [&] { lesson_text(ui, state, arrived); });
}

}  // namespace dronetwin
