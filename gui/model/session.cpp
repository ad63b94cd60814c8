#include "gui/model/session.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/arithmetic.hpp"
#include "gui/model/manager_choices.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/check.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "studies/scene/options.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

void check_runnable(const Scenario& scenario) {
  check_scenario(scenario, {});
  check_fleet_sizes(scenario, "");
}

/// Outages of some length can take only so much of the time. If this value of the loss or of that
/// length does not go with the other, it gives the nearest round one that does.
std::optional<double> limit_of_outages(const Scenario& settings, std::string_view key,
                                       double value) {
  const std::optional<double> burst = settings.link.burst;
  if (key == "threats.loss" && burst && !is_within(shortest_burst(value), *burst))
    return std::floor(100 * *burst / (1 + *burst)) / 100;
  const double shortest = shortest_burst(settings.threats.loss);
  if (key != "link.burst" || is_within(shortest, value)) return std::nullopt;
  return is_within(shortest, std::floor(shortest)) ? std::floor(shortest) : std::ceil(shortest);
}

}  // namespace

Session::Session(const NamedScenario& scene, std::string source)
    : timeline(scene.scenario),
      layout(scene.scenario.scene),
      label_(scene.label),
      source_(std::move(source)),
      files_(scene.files),
      saved_changes_(scene.scenario.changes) {}

void Session::load(const NamedScenario& scene, std::string source) {
  check_fleet_sizes(scene.scenario, scene.label);
  start(scene.scenario);
  layout = Layout(scene.scenario.scene);
  ++loads_;
  label_ = scene.label;
  source_ = std::move(source);
  encoding = Encoding::kUsual;
  files_ = scene.files;
  notes = scene.notes;
  columns = scene.columns;
  saved_changes_ = scene.scenario.changes;
  lesson.reset();
  pinned.reset();
  race = {};
  pareto.forget();
  trust = {};
}

void Session::open(const std::string& name, const Encoding& in) {
  Field file(name, {});
  file.set_encoding(in);
  if (is_lesson_file(name, in)) return start_lesson(load_lesson(file));
  load(load_scenario(file), name);
  encoding = in.name;
}

void Session::import_tracks(const std::string& path, std::span<const Answer::Flag> flags,
                            const Encoding& in) {
  Field file(path, {});
  file.set_encoding(in);
  NamedSource named = open_named(kRecordings, file);
  const Inputs files = named.source.files;
  Arguments arguments;
  for (const auto& [flag, value] : flags) arguments.add(flag, value);
  ImportSettings settings = import_settings(ImportOptions(arguments));
  settings.name = named.label;
  const ImportedTracks imported = dronetwin::import_tracks(std::move(named.source), settings);
  load({named.label, imported.scenario, files, imported.notes, imported.columns}, "");
}

void Session::save(const std::string& path) {
  write_file(named_as(".yaml", path), scenario_yaml(timeline.script()));
  layout.mark_saved();
  saved_changes_ = timeline.script().changes;
  label_ = as_utf8(std::filesystem::path(path).stem().string());
  source_ = path;
  encoding = Encoding::kUsual;
  notice = "Saved " + path;
}

void Session::adopt_layout() {
  Scenario scenario = timeline.script();
  const Scene old = std::exchange(scenario.scene, layout.scene());
  scenario.scene.model = old.model;
  // Saved velocities that a new bias or speed has dropped stay dropped.
  if (std::ranges::none_of(old.objects,
                           [](const SceneObject& object) { return object.velocity.has_value(); })) {
    forget_velocities(scenario.scene.objects);
  }
  // So do saved memories that another behaviour has dropped.
  for (SceneDrone& drone : scenario.scene.drones) {
    if (drone.memory.empty()) continue;
    const auto before = std::ranges::find(old.drones, drone.id, &SceneDrone::id);
    if (before == old.drones.end() || before->memory.empty() ||
        before->own_behaviour != drone.own_behaviour)
      drone.memory.clear();
  }
  start(scenario);
  pareto.forget();
  trust = {};
}

void Session::set_behaviour(Id drone, const Behaviour* behaviour) {
  Scenario tried = timeline.script();
  tried.scene.drones = layout.scene().drones;
  std::ranges::find(tried.scene.drones, drone, &SceneDrone::id)->own_behaviour = behaviour;
  check_fleet_sizes(tried, "");
  layout.set_behaviour(drone, behaviour);
}

bool Session::is_saved(const Change& change) const {
  return std::ranges::find(saved_changes_, change) != saved_changes_.end();
}

bool Session::has_unsaved_changes() const {
  return !std::ranges::all_of(timeline.script().changes,
                              [&](const Change& change) { return is_saved(change); });
}

Scenario Session::from_the_start() const {
  const Scenario& script = timeline.script();
  std::set<std::string_view> overridden;
  for (const Change& change : script.changes) {
    if (change.after <= timeline.tick() && !is_saved(change)) overridden.insert(change.key);
  }
  Scenario run = script;
  run.changes.clear();
  for (const Change& change : script.changes) {
    if (belongs_to_the_scene(change) && !overridden.contains(change.key)) {
      run.changes.push_back(change);
    } else if (change.after <= timeline.tick() && !change.is_update()) {
      change.set(run, change.value);
    }
  }
  forget_stale_state(script, run);
  return run;
}

void Session::reset() {
  const Scenario run = from_the_start();
  check_runnable(run);
  if (lesson && !lesson->trying && !pinned &&
      timeline.furthest().worlds.ticks() >= lesson->lesson.pause_at)
    pin_first_run();
  begin_gesture();
  if (has_unsaved_changes()) notice = "Your changes now hold from the start. Ctrl+Z undoes it.";
  restart(run);
  if (!lesson) return;
  playing = true;
  lesson->trying = lesson->trying || timeline.script() == lesson->lesson.trial.scenario;
}

void Session::start(const Scenario& script) {
  restart(script);
  past_.clear();
  future_.clear();
  in_gesture_ = false;
}

void Session::begin_gesture() {
  constexpr std::size_t kMostUndone = 50;
  if (std::exchange(in_gesture_, true)) return;
  past_.push_back(timeline.bookmark());
  if (past_.size() > kMostUndone) past_.pop_front();
  future_.clear();
}

void Session::end_gesture() {
  if (std::exchange(in_gesture_, false)) timeline.merge_changes();
}

void Session::travel(std::deque<Timeline::Bookmark>& from, std::deque<Timeline::Bookmark>& to,
                     std::string_view otherwise) {
  end_gesture();
  if (from.empty()) {
    notice = otherwise;
    return;
  }
  to.push_back(timeline.bookmark());
  timeline = Timeline(from.back());
  from.pop_back();
  playing = backwards = false;
  if (lesson && timeline.script() == lesson->lesson.first.scenario) lesson->trying = false;
  if (lesson && timeline.script() == lesson->lesson.trial.scenario) lesson->trying = true;
}

void Session::change_run(Change change) {
  change.after = timeline.tick();
  Scenario script = timeline.script();
  const auto later = std::erase_if(script.changes, [&](const Change& other) {
    return other.after > change.after && (other.key == change.key || !belongs_to_the_scene(other));
  });
  const auto place = std::ranges::upper_bound(script.changes, change.after, {}, &Change::after);
  script.changes.insert(place, std::move(change));
  // The scene's own later changes stay, and may not go with this one.
  check_runnable(script);
  begin_gesture();
  const Time ticks = timeline.furthest().worlds.ticks() - timeline.tick();
  if (later > 0 || ticks > 0)
    notice = "That replaced " +
             (later > 0 ? counted(later, "later change") : counted(ticks, "later tick")) +
             ". Ctrl+Z undoes it.";
  timeline.go_on_with(std::move(script));
}

void Session::toggle_pin() {
  if (pinned) return pinned.reset();
  if (timeline.tick() == 0) return;
  pinned.emplace(timeline.now());
  notice = "Pinned. Change a setting and press Reset to compare.";
}

void Session::restart(const Scenario& script) {
  timeline = Timeline(script);
  owed_ = 1;
  backwards = false;
}

void Session::make_way_for(const Checker& checker) {
  if (checker.needs_ensemble) set("manager.twin", std::string(kEnsembleTwin.name));
  if (can_run_under(checker, settings().manager)) return;
  notice =
      "The checker " + checker.name + " needs a central manager and a window of 1, so it got them.";
  set("manager.mode", "central");
  set("manager.window", 1.0);
}

void Session::replace_checker_if_unfit(const Setting& row, const SettingValue& value) {
  if (row.section() != "manager") return;
  Scenario tried = settings();
  row.access.set(tried, value);
  Rule& rule = tried.manager.rules.front();
  const Checker& old = *rule.checker;
  if (can_run_under(old, tried.manager)) return;
  // Each of these two compares what the old one went by.
  rule.checker = find_checker(old.chooses_records() ? "state" : "regret");
  // If the value is refused for another reason, the checker must stay.
  check_manager(tried.manager, "");
  notice = "The checker " + old.name + " cannot run that way, so " + rule.checker->name +
           " took its place.";
  set("manager.checker", rule.checker->name);
}

void Session::set(std::string_view key, const SettingValue& value) {
  const Setting& row = setting(key);
  if (const auto* number = std::get_if<double>(&value)) {
    if (!row.bounds.contains(*number))
      throw InputError({.key = row.key}, "expected " + row.allowed());
    if (const std::optional<double> limit = limit_of_outages(settings(), key, *number)) {
      set(key, *limit);
      notice = "A higher loss needs longer outages.";
      return;
    }
  }
  key == "manager.checker" ? make_way_for(*find_checker(to_text(value)))
                           : replace_checker_if_unfit(row, value);
  Scenario changed = settings();
  row.access.set(changed, value);
  if (changed == settings()) return;
  forget_stale_state(settings(), changed);
  check_runnable(changed);

  if (row.can_change() && timeline.tick() > 0) {
    change_run(row.change(0, value));
  } else {
    changed = timeline.script();
    row.access.set(changed, value);
    forget_stale_state(timeline.script(), changed);
    check_runnable(changed);
    begin_gesture();
    restart(changed);
  }
  // Each checker has its own units.
  if (key == "manager.checker")
    set("manager.threshold",
        usual_rule(settings().manager.rules.front().checker, settings().scene).limit());
}

void Session::set_target(std::optional<Target> target) {
  const Rule old = settings().manager.rules.front();
  ManagerSettings tried = settings().manager;
  tried.rules.front() = old.with_target(target);
  check_manager(tried, "");
  const double reached = worlds().threshold(0);
  for (const Target::Kind kind : kTargetKinds) {
    if (!target || kind != target->kind) set(target_key(kind), {});
  }
  if (target) return set(target_key(target->kind), target->value);
  // The threshold stays where the manager had moved it.
  if (old.target()) set("manager.threshold", std::min(reached, kThresholdBounds.high));
}

void Session::set_condition(Condition condition) {
  const Scenario wanted{.scene = {}, .threats = under_condition(condition, settings().threats)};
  for (const Setting& row : dronetwin::settings()) {
    if (row.key.starts_with("threats.")) set(row.key, row.access.get(wanted));
  }
}

void Session::update_now() {
  if (timeline.tick() > 0) change_run(Change::update_by_hand(timeline.tick()));
}

void Session::remove_changes(std::size_t first, std::size_t count) {
  Scenario script = timeline.script();
  const auto from = script.changes.begin() + static_cast<std::ptrdiff_t>(first);
  script.changes.erase(from, from + static_cast<std::ptrdiff_t>(count));
  check_runnable(script);
  const Time tick = timeline.goal();
  begin_gesture();
  restart(script);
  seek(tick);
}

void Session::seek(Time tick) {
  playing = false;
  timeline.seek(tick);
}

void Session::advance(double seconds, Deadline deadline) {
  if (timeline.seeking()) {
    timeline.work(deadline);
  } else if (playing && view != View::editor && !race_lags_ && seconds > 0) {
    backwards ? play_backwards(seconds, deadline) : play(seconds, deadline);
  }
  view == View::race ? race.start_from(worlds()) : race.put_aside();
  race_lags_ = view == View::race && !race.follow(timeline.script(), timeline.tick(), deadline);
  pareto.poll();
  trust.poll();
  if (const auto said = export_job.take()) notice = std::get<std::string>(*said);
}

void Session::play(double seconds, Deadline deadline) {
  const Time pause = lesson ? lesson->lesson.pause_at : settings().steps;
  // The conclusion speaks of this moment, unless the learner has made the run their own.
  if (lesson && timeline.tick() == pause && timeline.script() == lesson->run().scenario) {
    playing = false;
    notice = "The lesson pauses here. PageDown goes on.";
    return;
  }
  const auto last =
      timeline.tick() < pause ? std::min(pause, timeline.last_tick()) : timeline.last_tick();
  owed_ = speed == kFlatOut ? kMostSteps : owed_ + seconds * speed;
  const auto due = std::min(static_cast<Time>(owed_), last - timeline.tick());
  // A tick at a time, so that no leap to a checkpoint skips what is being watched.
  for (Time played = 0; played < due && (played == 0 || !has_passed(deadline)); ++played) {
    timeline.seek(timeline.tick() + 1);
    timeline.work(deadline);
  }
  owed_ -= std::floor(owed_);
  if (timeline.tick() < last) return;
  playing = false;
  if (last == timeline.last_tick()) {
    notice = "The recording ends here.";
  } else if (!lesson) {
    notice = "Paused at the run's " + counted(last, "step") + ". Play goes on from here.";
  }
}

void Session::play_backwards(double seconds, Deadline deadline) {
  owed_ += seconds * std::min(speed, 5000.0);
  timeline.seek(timeline.tick() - static_cast<Time>(owed_));
  timeline.work(deadline);
  owed_ -= std::floor(owed_);
  if (timeline.goal() == 0) playing = backwards = false;
}

bool Session::busy() const {
  return (playing && view != View::editor) || timeline.seeking() || race_lags_ ||
         pareto.job.running() || trust.job.running() || export_job.running();
}

}  // namespace dronetwin
