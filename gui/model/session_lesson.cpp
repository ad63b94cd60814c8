#include "gui/model/session.hpp"

// The part of `Session` that leads through a lesson.
namespace dronetwin {

void Session::pin_first_run() {
  // It is played as the lesson has it, whatever was changed or skipped on screen.
  Moment first(lesson->lesson.first.scenario);
  while (first.worlds.ticks() < lesson->lesson.pause_at) first.tick();
  pinned.emplace(first);
}

void Session::start_lesson(Lesson next) {
  load({next.scene, next.first.scenario, next.files}, "");
  lesson = {std::move(next)};
  play_lesson(false);
}

void Session::play_lesson(bool trial) {
  trial ? pin_first_run() : pinned.reset();
  lesson->trying = trial;
  start(lesson->run().scenario);
  layout = Layout(settings().scene);
  view = lesson->lesson.view;
  speed = lesson->lesson.speed;
  playing = trial;
  saved_changes_ = timeline.script().changes;
}

LessonStage Session::lesson_stage() const {
  if (timeline.tick() >= lesson->lesson.pause_at) return LessonStage::concluded;
  return timeline.goal() == 0 && !playing ? LessonStage::waiting : LessonStage::playing;
}

void Session::lesson_forward() {
  if (lesson_stage() == LessonStage::waiting) {
    playing = true;
  } else if (lesson_stage() == LessonStage::playing) {
    seek(lesson->lesson.pause_at);
  } else if (!lesson->trying) {
    play_lesson(true);
  } else if (const std::optional<BuiltinFile> next = neighbour_of(lesson->lesson, 1)) {
    start_lesson(load_lesson(Field(builtin_reference(next->name), {})));
  }
}

void Session::lesson_back() {
  const bool was_trying = lesson->trying;
  if (!was_trying && lesson_stage() != LessonStage::waiting) return play_lesson(false);
  if (!was_trying) {
    const std::optional<BuiltinFile> previous = neighbour_of(lesson->lesson, -1);
    if (!previous) return;
    start_lesson(load_lesson(Field(builtin_reference(previous->name), {})));
  }
  play_lesson(!was_trying);
  seek(lesson->lesson.pause_at);
}

}  // namespace dronetwin
