#pragma once

#include <limits>

#include "gui/model/layout.hpp"
#include "gui/model/lesson.hpp"
#include "gui/model/pareto.hpp"
#include "gui/model/race.hpp"
#include "gui/model/timeline.hpp"
#include "io/scene/settings.hpp"
#include "io/tracks/track_columns.hpp"

namespace dronetwin {

inline constexpr double kFlatOut = std::numeric_limits<double>::infinity();

/// A run that stays on the screen, to compare the present one with.
struct PinnedRun {
  explicit PinnedRun(const Moment& moment) : samples(moment.whole_run()), worlds(moment.worlds) {}

  std::vector<Sample> samples;
  Lockstep worlds;
};

/// Where the learner is in one of a lesson's two runs.
enum class LessonStage { waiting, playing, concluded };

struct LessonState {
  Lesson lesson;
  bool trying = false;  ///< the learner's experiment has begun

  const LessonRun& run() const { return trying ? lesson.trial : lesson.first; }
};

/// All that the dashboard knows and can do, without a window. Whatever throws leaves it as it was.
class Session {
 public:
  /// `source` is the built-in name or the path that the scene was read from, if any.
  Session(const NamedScenario& scene, std::string source);

  const std::string& label() const { return label_; }
  /// Counts the scenes that were loaded. The label cannot tell, since saving changes it too.
  std::size_t loads() const { return loads_; }
  const std::string& source() const { return source_; }
  /// What the scene or the lesson was read from.
  const Inputs& files() const { return files_; }
  const Lockstep& worlds() const { return timeline.now().worlds; }
  /// The scenario with the settings of the present tick.
  const Scenario& settings() const { return worlds().scenario(); }
  /// Gives the run that has those settings from its first tick. The changes of the model and the
  /// threats that came with the scene keep their ticks, unless the user has overridden them.
  Scenario from_the_start() const;

  /// True if its studies take only a moment.
  bool is_small() const {
    return settings().scene.drones.size() <= kWordBits &&
           settings().scene.most_objects() <= kWordBits;
  }

  /// A scene, a lesson or a file of tracks. Throws `ImportQuestion` if those are unclear, and
  /// `WrongEncoding` if it is not in this one.
  void open(const std::string& name, const Encoding& in = {});
  void load(const NamedScenario& scene, std::string source);
  /// The flags are those of `scene import`.
  void import_tracks(const std::string& path, std::span<const Answer::Flag> flags,
                     const Encoding& in = {});
  /// The layout with its settings, and the changes on the way.
  void save(const std::string& path);
  /// Starts the run again on the layout, after it was committed, undone or redone.
  void adopt_layout();
  /// Gives a drone of the layout a behaviour of its own, or with null that of the fleet.
  void set_behaviour(Id drone, const Behaviour* behaviour);

  /// True if the run has changes that no file holds.
  bool has_unsaved_changes() const;
  /// True if a reset is just what the lesson asks for.
  bool is_set_for_the_trial() const {
    return lesson && from_the_start() == lesson->lesson.trial.scenario;
  }
  /// Plays the run again, up to the present tick, without so many changes from that one on.
  void remove_changes(std::size_t first, std::size_t count);

  /// Acts from the present tick on. A seed starts the run again. The loss and the length of outages
  /// stop where they would no longer go together.
  void set(std::string_view key, const SettingValue& value);
  /// Makes the manager tune its threshold to this target, or else fixes the threshold.
  void set_target(std::optional<Target> target);
  void set_condition(Condition condition);
  void update_now();
  /// Starts again, with the present settings from the first tick.
  void reset();
  /// Starts another run, which cannot be undone.
  void start(const Scenario& script);

  /// Ends a gesture, such as a drag of a slider. All its changes are one step of undo.
  void end_gesture();
  /// These two take back and repeat what was done to the run: changes, updates by hand and resets.
  void undo() { travel(past_, future_, "There is nothing to undo."); }
  void redo() { travel(future_, past_, "There is nothing to redo."); }

  /// Starts a sweep of the present settings, for the Pareto view.
  void sweep() {
    pareto.adapt_to(settings().manager);
    pareto.sweep({label_, from_the_start(), files_});
  }

  /// Pins the run up to the present tick, or lets go of the pinned one.
  void toggle_pin();

  void start_lesson(Lesson next);
  /// Sets the lesson's first run, which waits; or plays the one that it asks the learner to try.
  void play_lesson(bool trial);
  LessonStage lesson_stage() const;
  /// These two go a step through the built-in lessons, as a presenter's clicker does.
  void lesson_forward();
  void lesson_back();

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
  Study<TrustOrder> trust;
  Background export_job;
  std::optional<LessonState> lesson;
  std::optional<PinnedRun> pinned;
  View view = View::worlds;
  bool playing = true;
  bool backwards = false;
  double speed = 8;  ///< ticks a second
  std::string notice;
  // These two are of the import, if the scene was opened from a file of tracks.
  Notes notes;
  std::optional<ColumnChoice> columns;
  std::string encoding{Encoding::kUsual};  ///< The file that was opened is in this.

 private:
  void play(double seconds, Deadline deadline);
  void play_backwards(double seconds, Deadline deadline);
  bool is_saved(const Change& change) const;
  /// Returns true for an event of the world, such as fog, that the scene's file or lesson holds.
  bool belongs_to_the_scene(const Change& change) const {
    return is_saved(change) && !change.steers_the_manager();
  }
  // A checker brings along the settings that it needs, and goes when one of them does.
  void make_way_for(const Checker& checker);
  void replace_checker_if_unfit(const Setting& row, const SettingValue& value);
  void pin_first_run();
  void restart(const Scenario& script);
  /// Call this before the run is changed.
  void begin_gesture();
  void change_run(Change change);
  void travel(std::deque<Timeline::Bookmark>& from, std::deque<Timeline::Bookmark>& to,
              std::string_view otherwise);

  std::size_t loads_ = 0;
  std::string label_;
  std::string source_;
  Inputs files_;
  std::vector<Change> saved_changes_;
  std::deque<Timeline::Bookmark> past_;
  std::deque<Timeline::Bookmark> future_;
  bool in_gesture_ = false;
  double owed_ = 1;  ///< ticks that are due and not yet played
  bool race_lags_ = false;
};

}  // namespace dronetwin
