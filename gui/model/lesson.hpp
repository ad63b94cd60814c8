#pragma once

#include "gui/model/view.hpp"
#include "io/scene/read.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

inline constexpr Shelf kLessons{"lesson", "lessons"};
inline constexpr int kLessonFormat = 1;

/// A figure that a lesson's text relies on, and the range in which the text is true.
struct Claim {
  std::string figure;
  double low = 0;
  double high = 0;
};

/// One run of a lesson: it plays to the pause, and then says what happened.
struct LessonRun {
  Scenario scenario;
  std::string before{};
  std::string after{};
  std::vector<Claim> claims{};
};

/// docs/teaching.md has the format.
struct Lesson {
  std::string title;
  std::string scene;
  View view = View::worlds;
  double speed = 8;  ///< ticks a second
  Time pause_at = 1;
  LessonRun first{};
  LessonRun trial{};  ///< what the learner is asked to try
  Inputs files{};
};

/// A built-in lesson by its number or name, or a file.
Lesson load_lesson(const Field& name);
Lesson read_lesson(const NamedSource& named);

/// A sentence for each claim that does not hold of these worlds.
std::vector<std::string> broken_claims(const LessonRun& run, const Lockstep& worlds);

}  // namespace dronetwin
