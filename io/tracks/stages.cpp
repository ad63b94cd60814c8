#include "io/tracks/stages.hpp"

#include <algorithm>

#include "sim/generate.hpp"

namespace dronetwin {
namespace {

/// Programs for maps write degrees as x and y.
void ask_if_in_degrees(const RawTracks& raw) {
  const Vec2 at = raw.anchor.position;
  if (raw.columns.degrees || raw.columns.has_boxes() || std::abs(at.x) > 180 ||
      std::abs(at.y) > 90 || length(at) <= 10)
    return;
  const double spread = raw.box_around(raw.fixes).diagonal();
  std::vector answers{raw.columns.in_unit(true), raw.columns.in_unit(false)};
  if (spread < 0.02) answers[1].flags.push_back({"--scale", "1000"});
  if (spread > 1e-12 && spread < 1) raw.ask("its positions look like degrees", answers);
}

Scenario scenario_of(RawTracks& raw, double step, double max_gap, const ImportSettings& options) {
  Scenario scenario;
  scenario.threats = {};
  scenario.steps = cut_into_steps(raw, step, options) - 1;
  Scene& scene = scenario.scene;
  scene.size = move_into_the_world(raw, options.scale);
  scene.tracks = recording_of(raw, max_gap / step, scenario.steps + 1);
  scene.drones = scattered_drones(options.drones, scene.size, options.seed);
  for (const auto length : {&Model::range, &Model::object_speed, &Model::follow_speed,
                            &Model::respond_speed, &Model::walk_speed})
    scene.model.*length *= scale_against_paper(scene.size);
  scene.model.range = options.range.value_or(scene.model.range);
  scene.name = options.name;
  return edited(scenario, options.edits, options.name);
}

/// If objects outrun every drone, gives a step in which they move half as far as the fastest does.
/// The fixes are in the scenario's world, and on its clock.
std::optional<double> step_to_follow(std::span<const RawFix> fixes, const Scenario& scenario,
                                     double step) {
  const Model& model = scenario.scene.model;
  const double fastest = std::max({model.follow_speed, model.respond_speed, model.walk_speed});
  // The world is the box around the fixes, so the objects of a brief recording always seem fast.
  if (scenario.steps < 20 || fastest == 0 || scenario.scene.drones.empty()) return std::nullopt;
  std::vector<double> speeds;
  for (std::size_t i = 1; i < fixes.size(); i += stride_for(fixes.size())) {
    // A move counts if a step ends in it, so that a burst of fixes counts once.
    if (fixes[i].passage != Passage::absence &&
        std::floor(fixes[i].time) > std::floor(fixes[i - 1].time))
      speeds.push_back(length(fixes[i].position - fixes[i - 1].position) /
                       (fixes[i].time - fixes[i - 1].time));
  }
  const double usual = speeds.empty() ? 0 : median_interval(std::move(speeds));
  if (usual <= fastest) return std::nullopt;
  const double least = 1.1 * static_cast<double>(scenario.steps) / kLongestRecording;
  return parse_number(
      fmt::format("{:.2g}", step * std::max(fastest / usual / 2, std::min(least, 0.9))));
}

}  // namespace

void make_scenario(RawTracks& raw, const ImportSettings& options, ImportedTracks& imported) {
  for (const auto& [reason, count] : raw.left_out)
    raw.note("{} {} left out", counted(count, "row"), reason);
  if (raw.fixes.empty()) raw.fail("found no fix with an id, a time and a position");
  settle_repeated_times(raw, options.keep_strays);
  if (!options.keep_strays) clean_tracks(raw);
  if (options.columns.position.empty() && options.scale == 1) ask_if_in_degrees(raw);
  const double usual = usual_step(raw);
  if (usual == 0 && !options.step)
    raw.fail("every track has one fix, so nothing moves; --id may name a better column");
  const double step = options.step ? raw_duration(raw, *options.step) : usual;
  const double max_gap =
      options.max_gap ? raw_duration(raw, *options.max_gap) : std::max(10 * usual, step);
  judge_passages(raw, step, options.max_gap ? std::optional(max_gap) : std::nullopt);

  const double unit = raw.clock.written_unit;
  auto before = std::tuple(raw.fixes, imported.notes);
  imported.scenario = scenario_of(raw, step, max_gap, options);
  imported.step = step / unit;
  const std::optional<double> shorter = step_to_follow(raw.fixes, imported.scenario, step / unit);
  if (shorter && options.step)
    imported.notes.push_back(as_warning(
        fmt::format("{}: no drone can follow its objects in such steps. With --step {} they can",
                    raw.name(), *shorter)));
  if (!shorter || options.step) return;
  std::tie(raw.fixes, imported.notes) = std::move(before);
  imported.scenario = scenario_of(raw, *shorter * unit, max_gap, options);
  imported.step = *shorter;
  raw.note(
      "a step is shorter than the {:.6g} between its fixes, so that drones can follow the objects; "
      "--step sets it",
      usual / unit);
}

}  // namespace dronetwin
