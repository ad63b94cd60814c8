#include "gui/model/session.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/csv/table.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/check.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/tracks/import.hpp"

namespace dronetwin {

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
  label_ = scene.label;
  source_ = std::move(source);
  files_ = scene.files;
  notes = scene.notes;
  columns = scene.columns;
  saved_changes_ = scene.scenario.changes;
  lesson.reset();
  pareto.forget();
  trust.forget();
}

void Session::open(const std::string& name) { load(load_scenario(name), name); }

void Session::import_tracks(const std::string& path, const TrackColumns& chosen) {
  NamedSource named = open_named(kRecordings, Field(path, {}), {}, kLargestCsv);
  const Inputs files = named.source.files;
  const ImportedTracks imported =
      dronetwin::import_tracks(std::move(named.source), {.columns = chosen, .name = named.label});
  load({named.label, imported.scenario, files, imported.notes, imported.columns}, "");
}

void Session::save(const std::string& path) {
  write_file(named_as(".yaml", path), scenario_yaml(timeline.script()));
  layout.mark_saved();
  saved_changes_ = timeline.script().changes;
  label_ = as_utf8(std::filesystem::path(path).stem().string());
  source_ = path;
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
  trust.forget();
}

void Session::set_behaviour(Id drone, const Behaviour* behaviour) {
  Scenario tried = timeline.script();
  tried.scene.drones = layout.scene().drones;
  std::ranges::find(tried.scene.drones, drone, &SceneDrone::id)->own_behaviour = behaviour;
  check_fleet_sizes(tried, "");
  layout.set_behaviour(drone, behaviour);
}

void Session::reset() {
  if (lesson && !lesson->trying) keep_for_comparison();
  start(settings());
  if (!lesson) return;
  playing = true;
  lesson->trying = lesson->trying || timeline.script() == lesson->lesson.trial.scenario;
}

void Session::start(const Scenario& script) {
  timeline = Timeline(script);
  owed_ = 1;
  backwards = false;
}

void Session::set(std::string_view key, const SettingValue& value) {
  const Setting& row = setting(key);
  if (const auto* number = std::get_if<double>(&value);
      number != nullptr && !row.bounds.contains(*number))
    throw InputError({.key = row.key}, "expected " + row.allowed());
  // A checker that needs the ensemble brings it along, and goes when it does.
  if (key == "manager.checker" && find_checker(to_text(value))->needs_ensemble)
    set("manager.twin", "ensemble");
  if (key == "manager.twin" && to_text(value) != "ensemble" &&
      settings().manager.rules.front().checker->needs_ensemble)
    set("manager.checker", "regret");
  Scenario changed = settings();
  row.access.set(changed, value);
  if (changed == settings()) return;
  forget_stale_state(settings(), changed);
  check_scenario(changed, {});
  check_fleet_sizes(changed, "");

  if (row.can_change() && timeline.tick() > 0) {
    const auto later = std::ranges::count_if(timeline.script().changes, [&](const Change& change) {
      return change.after > timeline.tick();
    });
    if (later > 0) notice = "That replaced " + counted(later, "later change") + ".";
    timeline.change(row.change(0, value));
  } else {
    changed = timeline.script();
    row.access.set(changed, value);
    forget_stale_state(timeline.script(), changed);
    check_scenario(changed, {});
    start(changed);
  }
  // Each checker has its own scale.
  if (key == "manager.checker")
    set("manager.threshold", settings().manager.rules.front().checker->threshold);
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
  const Scenario wanted{.scene = {}, .threats = threats_of(condition)};
  for (const Setting& row : dronetwin::settings()) {
    if (row.key.starts_with("threats.")) set(row.key, row.access.get(wanted));
  }
}

void Session::update_now() {
  if (timeline.tick() > 0) timeline.change(Change::update_by_hand(timeline.tick()));
}

void Session::remove_changes(std::size_t first, std::size_t count) {
  Scenario script = timeline.script();
  const auto from = script.changes.begin() + static_cast<std::ptrdiff_t>(first);
  script.changes.erase(from, from + static_cast<std::ptrdiff_t>(count));
  check_scenario(script, {});
  const Time tick = timeline.goal();
  start(script);
  seek(tick);
}

void Session::keep_for_comparison() {
  const Time pause = lesson->lesson.pause_at;
  if (lesson->earlier || timeline.furthest().worlds.ticks() < pause) return;
  // As the lesson has it, whatever was changed or skipped on screen.
  Moment first(lesson->lesson.first.scenario);
  while (first.worlds.ticks() < pause) first.tick();
  lesson->earlier = {first.whole_run(), first.worlds.metrics(),
                     first.worlds.scenario().manager.rules.front().checker};
}

void Session::start_lesson(Lesson next) {
  load({next.scene, next.first.scenario, next.files}, "");
  lesson = {std::move(next)};
  play_lesson(false);
}

void Session::play_lesson(bool trial) {
  trial ? keep_for_comparison() : lesson->earlier.reset();
  lesson->trying = trial;
  start(lesson->run().scenario);
  layout = Layout(settings().scene);
  view = lesson->lesson.view;
  speed = lesson->lesson.speed;
  playing = trial;
  saved_changes_ = timeline.script().changes;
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
  race_lags_ = view == View::race && !race.follow(timeline.script(), timeline.tick(), deadline);
  pareto.poll();
  trust.poll();
  if (auto said = export_job.take()) notice = *said;
}

void Session::play(double seconds, Deadline deadline) {
  const Time pause = lesson ? lesson->lesson.pause_at : settings().steps;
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
