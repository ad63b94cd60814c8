#include <algorithm>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr double kLessonButtonEms = 8;

constexpr double kControlRowEms = 2;

/// Gives the text of the button that goes a step forward, or nothing at the very end.
std::string forward_text(const Session& session) {
  if (session.lesson_stage() == LessonStage::waiting) return "Start";
  if (session.lesson_stage() == LessonStage::playing) return "Skip ahead";
  if (!session.lesson->trying) return "Try it";
  return neighbour_of(session.lesson->lesson, 1) ? "Next lesson" : "";
}

// They have no tooltips, which would cover the conclusion while the pointer rests on them.
void lesson_buttons(Ui& ui) {
  Session& session = ui.session;
  const std::string text = forward_text(session);
  if (!text.empty() && option_button(text + "###forward", true, "", -FLT_MIN))
    step_lesson(ui, true);
  if (button("Start over", "", true, -FLT_MIN))
    after_saving(ui, [&session] { session.play_lesson(false); });
  if (button("Leave", "", true, -FLT_MIN)) ui.later([&session] { session.lesson.reset(); });
}

void lesson_text(const Ui& ui, const LessonState& state, bool arrived) {
  const Session& session = ui.session;
  const LessonRun& run = state.run();
  label(state.lesson.title, Font::bold);
  if (!arrived) return paragraph(run.before);
  if (!(session.timeline.script() == run.scenario)) {
    paragraph(
        "You have made this run your own, so read its outcome from the figures. Press R to play "
        "your settings from the first tick.");
  } else {
    paragraph(run.after);
    if (session.timeline.tick() == state.lesson.pause_at) {
      for (const std::string& broken : broken_claims(run, session.worlds()))
        paragraph(broken, Font::regular, ui.theme[Ink::red]);
    }
  }
  if (!state.trying) paragraph(state.lesson.trial.before, Font::regular, ui.theme[Ink::blue]);
}

void lesson_controls(Ui& ui, Box row) {
  const auto in_part = [&](const std::string& name, double width,
                           const std::function<void()>& draw) {
    const Box part = cut_left(row, width, ui.em());
    ImGui::SetCursorScreenPos(im(part.low));
    ImGui::BeginChild(name.c_str(), im(part.high - part.low), false, kNoScroll);
    in_name_scope("lesson ", draw);
    ImGui::EndChild();
  };
  const std::vector<std::string>& keys = ui.session.lesson->lesson.controls;
  const double each = (row.width() - 5 * ui.em()) / static_cast<double>(keys.size()) - ui.em();
  for (const std::string& key : keys)
    in_part(key, std::min(each, 19 * ui.em()), [&] { control_of(ui, key); });
  in_part("reset", 5 * ui.em(), [&] {
    if (button("Reset", "")) transport(ui, Transport::reset);
  });
}

}  // namespace

void step_lesson(Ui& ui, bool forward) {
  Session& session = ui.session;
  const auto step = [&session, forward] {
    forward ? session.lesson_forward() : session.lesson_back();
  };
  const bool keeps_changes =
      forward &&
      (session.lesson_stage() != LessonStage::concluded ||
       (!session.lesson->trying && session.is_set_for_the_trial() && !session.layout.unsaved()));
  // A clicker could not answer the question, and a lesson invites such changes.
  const bool is_on_stage = ui.presenting && !session.layout.unsaved();
  keeps_changes || is_on_stage ? ui.later(step) : after_saving(ui, step);
}

double lesson_height(const Ui& ui, double width) {
  const double wrap = width - kLessonButtonEms * ui.em() - ui.gap() - 2.2 * ui.em();
  const auto height = [&](const std::string& text) {
    const std::string lines = broken_at_spaces(text, Font::regular, px(wrap));
    return font(Font::regular)
               ->CalcTextSizeA(font_size(Font::regular), FLT_MAX, px(wrap), lines.c_str())
               .y +
           0.32 * ui.em();
  };
  // For its longest text, so that the worlds keep their size.
  const Lesson& lesson = ui.session.lesson->lesson;
  const double text = std::max({height(lesson.first.before),
                                height(lesson.first.after) + height(lesson.trial.before),
                                height(lesson.trial.after)});
  const double controls = lesson.controls.empty() ? 0 : kControlRowEms * ui.em() + ui.theme.spare();
  return std::max(std::min(text + 2.3 * ui.em(), 11 * ui.em()) + controls,
                  6.3 * ui.em() + 3 * ui.theme.spare());
}

void lesson_panel(Ui& ui, const Box& box) {
  const LessonState& state = *ui.session.lesson;
  const bool arrived = ui.session.lesson_stage() == LessonStage::concluded;
  Box text = box;
  card(
      "lesson buttons", cut_right(text, kLessonButtonEms * ui.em(), ui.gap()),
      [&] { lesson_buttons(ui); }, kNoScroll);
  card(
      "lesson", text,
      [&] {
        Box room = room_left();
        const bool has_controls = !state.lesson.controls.empty();
        const Box row = cut_bottom(room, has_controls ? ImGui::GetFrameHeight() : 0);
        ImGui::BeginChild("text", im(room.high - room.low));
        lesson_text(ui, state, arrived);
        ImGui::EndChild();
        if (has_controls) lesson_controls(ui, row);
      },
      kNoScroll);
}

}  // namespace dronetwin
