#include <algorithm>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr double kLessonButtonEms = 8;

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
  if (session.timeline.goal() == 0 && !session.playing) {
    if (option_button("Start", true, "Play this lesson (Space)", -FLT_MIN)) session.playing = true;
  } else if (!arrived) {
    if (button("Skip ahead", "Go to the moment at which the lesson pauses", true, -FLT_MIN))
      ui.later([&session] { session.seek(session.lesson->lesson.pause_at); });
  } else if (!state.trying) {
    if (option_button("Try it", true, "Make that change for me, and play the run again", -FLT_MIN))
      session.is_set_for_the_trial() ? confirm_reset(ui)
                                     : after_saving(ui, [&session] { session.play_lesson(true); });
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

double lesson_height(const Ui& ui, double width) {
  const double wrap = width - kLessonButtonEms * ui.em() - ui.gap() - 2.2 * ui.em();
  const auto height = [&](const std::string& text) {
    return font(Font::regular)
               ->CalcTextSizeA(font_size(Font::regular), FLT_MAX, px(wrap), text.c_str())
               .y +
           0.32 * ui.em();
  };
  // For its longest text, so that the worlds keep their size.
  const Lesson& lesson = ui.session.lesson->lesson;
  const double text = std::max({height(lesson.first.before),
                                height(lesson.first.after) + height(lesson.trial.before),
                                height(lesson.trial.after)});
  return std::clamp(text + 2.3 * ui.em(), 6.3 * ui.em(), 11 * ui.em());
}

void lesson_panel(Ui& ui, const Box& box) {
  const LessonState& state = *ui.session.lesson;
  const bool arrived = ui.session.timeline.tick() >= state.lesson.pause_at;
  Box text = box;
  card(
      "lesson buttons", cut_right(text, kLessonButtonEms * ui.em(), ui.gap()),
      [&] { lesson_buttons(ui, state, arrived); }, kNoScroll);
  card("lesson", text, [&] { lesson_text(ui, state, arrived); });
}

}  // namespace dronetwin
