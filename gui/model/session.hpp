#pragma once

#include <limits>

#include "gui/model/layout.hpp"
#include "gui/model/lesson.hpp"
#include "gui/model/pareto.hpp"
#include "gui/model/race.hpp"
#include "gui/model/timeline.hpp"
#include "gui/model/trust.hpp"
#include "io/tracks/track_columns.hpp"

namespace dronetwin {

inline constexpr double kFlatOut = std::numeric_limits<double>::infinity();

/// A lesson's run before the present one, to compare with.
struct EarlierRun {
  std::vector<Sample> samples;
  Metrics metrics;
  const Checker* checker = nullptr;
};

struct LessonState {
  Lesson lesson;
  bool trying = false;  ///< the learner's experiment has begun
  std::optional<EarlierRun> earlier{};

  const LessonRun& run() const { return trying ? lesson.trial : lesson.first; }
};

/// All that the dashboard knows and can do, without a window. Whatever throws leaves it as it was.
class Session {
 public:
  /// `source` is the built-in name or the path that the scene was read from, if any.
  Session(const NamedScenario& scene, std::string source);

  const std::string& label() const { return label_; }
  const std::string& source() const { return source_; }
  /// What the scene or the lesson was read from.
  const Inputs& files() const { return files_; }
  const Lockstep& worlds() const { return timeline.now().worlds; }
  /// The scenario with the settings of the present tick.
  const Scenario& settings() const { return worlds().scenario(); }

  /// True if its studies take only a moment.
  bool is_small() const {
    return settings().scene.drones.size() <= kWordBits &&
           settings().scene.most_objects() <= kWordBits;
  }

  /// A scene or a file of tracks. Throws `ColumnsNeeded` if those must be named.
  void open(const std::string& name);
  void import_tracks(const std::string& path, const TrackColumns& chosen);
  /// The layout with its settings, and the changes on the way.
  void save(const std::string& path);
  /// Starts the run again on the layout, after it was committed, undone or redone.
  void adopt_layout();
  /// Gives a drone of the layout a behaviour of its own, or with null that of the fleet.
  void set_behaviour(Id drone, const Behaviour* behaviour);

  /// True if the run has changes that no file holds.
  bool has_unsaved_changes() const {
    return !timeline.script().changes.empty() && timeline.script().changes != saved_changes_;
  }
  /// True if a reset is just what the lesson asks for.
  bool is_set_for_the_trial() const {
    return lesson && settings() == lesson->lesson.trial.scenario;
  }
  /// Plays the run again, up to the present tick, without so many changes from that one on.
  void remove_changes(std::size_t first, std::size_t count);

  /// Acts from the present tick on. A seed starts the run again.
  void set(std::string_view key, const SettingValue& value);
  /// Makes the manager tune its threshold to this target, or else fixes the threshold.
  void set_target(std::optional<Target> target);
  void set_condition(Condition condition);
  void update_now();
  /// Starts again, with the present settings from the first tick.
  void reset();
  void start(const Scenario& script);

  void start_lesson(Lesson next);
  /// Sets the lesson's first run, which waits; or plays the one that it asks the learner to try.
  void play_lesson(bool trial);

  void seek(Time tick);
  /// Lets `seconds` of playing pass, and works until the deadline at most.
  void advance(double seconds, Deadline deadline);
  /// How far the picture has come from the last tick to this one, from 0 to 1.
  double glide() const {
    return playing && !backwards && speed < 30 && !timeline.seeking() ? std::min(owed_, 1.0) : 1;
  }
  /// True if the picture changes without any input.
  bool busy() const;

  Timeline timeline;
  Layout layout;
  Race race;
  ParetoStudy pareto;
  Study<TrustReport> trust;
  Background<std::string> export_job;  ///< gives a line for `notice`
  std::optional<LessonState> lesson;
  View view = View::worlds;
  bool playing = true;
  bool backwards = false;
  double speed = 8;  ///< ticks a second
  std::string notice;
  // These two are of the import, if the scene was opened from a file of tracks.
  Notes notes;
  std::optional<ColumnChoice> columns;

 private:
  void load(const NamedScenario& scene, std::string source);
  void play(double seconds, Deadline deadline);
  void play_backwards(double seconds, Deadline deadline);
  void keep_for_comparison();

  std::string label_;
  std::string source_;
  Inputs files_;
  std::vector<Change> saved_changes_;
  double owed_ = 1;  ///< ticks that are due and not yet played
  bool race_lags_ = false;
};

}  // namespace dronetwin
