#pragma once

#include "gui/model/view.hpp"
#include "io/chart/chart.hpp"
#include "io/scene/edit.hpp"
#include "io/scene/read.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

inline constexpr Shelf kLessons{"lesson", "lessons"};
inline constexpr int kLessonFormat = 1;

/// The title of each chart of a run starts with one of these.
inline constexpr auto kLessonCharts = std::to_array<std::string_view>(
    {"utility", "distance", "summed deviation", "bytes", "bias", "age", "updates"});
bool is_called(const Chart& chart, std::string_view name);
/// These figures can be shown large. The first six are the usual ones.
inline constexpr auto kShownFigures =
    std::to_array<std::string_view>({"utility_physical", "utility_digital", "deviation", "error",
                                     "updates", "bytes_total", "bytes_compared", "band_coverage",
                                     "object_error", "bias_error", "age", "peak_age", "latency"});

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
  std::vector<std::string_view> charts{};  ///< Only these are shown, if there are any.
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
  std::string text{};  ///< This is the lesson as it was written, unless it needs a file of a scene.
  std::vector<std::string> controls{};      ///< The settings with these keys stand below the text.
  std::vector<std::string_view> figures{};  ///< These replace the usual ones, if there are any.
  bool is_edited = false;

  /// Changes both of its runs.
  void apply(std::span<const Edit> edits);
};

/// A built-in lesson by its number or name, or a file.
Lesson load_lesson(const Field& name);
Lesson read_lesson(const NamedSource& named);
// These two tell a lesson from a scene.
bool holds_lesson(std::string_view yaml);
bool is_lesson_file(const std::filesystem::path& path, const Encoding& encoding);

/// Gives the number of a built-in lesson, from 1, or nothing for any other lesson.
std::optional<std::ptrdiff_t> number_of(const Lesson& lesson);
/// Gives the built-in lesson so many places after one, if both exist.
std::optional<BuiltinFile> neighbour_of(const Lesson& lesson, int places);

/// Measures one of the figures that a lesson can expect. A checker that chooses records has a
/// distance only in a run that uses it, and else gives 0.
double measure_figure(std::string_view name, const Lockstep& worlds);

/// A sentence for each claim that does not hold of these worlds.
std::vector<std::string> broken_claims(const LessonRun& run, const Lockstep& worlds);

}  // namespace dronetwin
