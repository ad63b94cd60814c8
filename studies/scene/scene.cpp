#include "studies/scene/scene.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "io/chart/svg.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/tracks_picture.hpp"
#include "io/scene/write.hpp"
#include "io/text/text_table.hpp"
#include "io/tracks/import.hpp"
#include "sim/generate.hpp"
#include "studies/scene/options.hpp"

namespace dronetwin {
namespace {

/// Writes the scenario if a file is named for that, and says what it holds.
Report report_scene(const Given& out, const NamedScenario& named) {
  const Scene& scene = named.scenario.scene;
  Report report;
  report.note(named.notes);
  Json& summary = report.summary;
  summary.update({{"scene", named.label},
                  {"drones", scene.drones.size()},
                  {"objects", scene.object_count()},
                  {"pheromones", scene.pheromones.size()},
                  {"messages", scene.messages.size()},
                  {"settings", settings_json(named.scenario)}});
  std::string outcome = named.label + " is valid";
  if (out) {
    write_file(named_as(".yaml", out->text()), scenario_yaml(named.scenario));
    summary["file"] = out->text();
    outcome = "Wrote " + out->text();
  }
  report.text = fmt::format(
      "{}: {}, {}, {} and {} in {} × {}, at time {}\n", printable(outcome),
      counted(scene.drones.size(), "drone"), counted(scene.object_count(), "object"),
      counted(scene.pheromones.size(), "link"), counted(scene.messages.size(), "message"),
      scene.size.x, scene.size.y, scene.time);
  return report;
}

Json columns_json(const TrackColumns& columns) {
  const auto name = [](const std::optional<std::string>& column) {
    return column ? Json(*column) : Json();
  };
  const auto axis = [&](std::size_t which) {
    return columns.has_boxes()
               ? Json()
               : Json(which == 0 ? columns.position.front() : columns.position.back());
  };
  return {{"id", name(columns.id)},
          {"time", name(columns.time)},
          {"x", axis(0)},
          {"y", axis(1)},
          {"degrees", columns.degrees}};
}

}  // namespace

Report list_scenes(const Arguments& /*arguments*/) {
  Report report;
  TableRows rows{{"name", "drones", "objects"}};
  for (const BuiltinFile& file : builtin_files(kScenes)) {
    const Scene scene = read_scenario(file.source()).scene;
    report.summary["scenes"].push_back({{"name", file.name},
                                        {"drones", scene.drones.size()},
                                        {"objects", scene.object_count()},
                                        {"description", file.summary()}});
    rows.push_back({std::string(file.name), grouped(scene.drones.size()),
                    grouped(scene.object_count()), std::string(file.summary())});
  }
  report.text = text_table(rows, "lrrl");
  return report;
}

Report convert_scene(const Arguments& arguments) {
  const ConvertOptions given(arguments);
  return report_scene(given.out, given.scenario.applied_to(given.scene));
}

Report make_scene(const Arguments& arguments) {
  const GenerateOptions given(arguments);
  const Index drones = given.drones.value();
  const Index objects = given.objects.value();
  const double size = given.size.value_or(size_at_paper_density(drones));
  const std::uint64_t seed = given.seed.value();
  const std::string label = as_utf8(std::filesystem::path(given.out->text()).stem().string());
  Scenario scenario{.scene = generate_scene(drones, objects, size, seed)};
  scenario.scene.name = fmt::format("random-{}", seed);
  return report_scene(given.out, {label, edited(scenario, given.scenario.edits(), label)});
}

Report import_scene(const Arguments& arguments) {
  const ImportOptions given(arguments);
  ImportSettings options = import_settings(given);
  named_as(".yaml", given.out->text());
  if (given.picture) named_as(".svg", given.picture->text());
  NamedSource named = open_named(kRecordings, *given.file);
  Inputs taken = named.source.files;
  for (const Given& output : {given.out, given.picture}) {
    std::error_code error;
    if (output && !taken.insert(std::filesystem::weakly_canonical(output->text(), error)).second)
      output->expected("another file than the one to import, and one for each result");
  }
  options.name = named.label;
  const ImportedTracks imported = import_tracks(std::move(named.source), options);
  const Scenario& scenario = imported.scenario;
  if (!scenario.scene.tracks)
    throw InputError("--set took the tracks away; expected a scene with tracks");

  Report report = report_scene(given.out, {named.label, scenario, {}, imported.notes});
  const Scene& scene = scenario.scene;
  const Recording& recording = *scene.tracks;
  const auto [slowest, fastest] =
      std::minmax({scene.model.follow_speed, scene.model.respond_speed, scene.model.walk_speed});
  report.summary.update({{"tracks", recording.tracks().size()},
                         {"fixes", recording.fix_count()},
                         {"steps", scenario.steps},
                         {"step", imported.step},
                         {"width", scene.size.x},
                         {"height", scene.size.y},
                         {"most_present", recording.most_present()},
                         {"columns", columns_json(imported.columns.found)},
                         {"warnings", Json::array()}});
  std::ranges::copy_if(report.notes, std::back_inserter(report.summary["warnings"]), is_warning);
  report.figures.push_back({"tracks.svg", tracks_figure(scene)});
  if (given.picture) write_file(given.picture->text(), figure_svg(report.figures.back().figure));
  report.text =
      fmt::format("Wrote {}{}\n{}.\n\n", printable(given.out->text()),
                  given.picture ? " and " + printable(given.picture->text()) : "",
                  printable(capitalised(imported.columns.found.as_answer().condition))) +
      text_table({{"tracks", grouped(recording.tracks().size()),
                   fmt::format("at most {} at once", grouped(recording.most_present()))},
                  {"fixes", grouped(recording.fix_count())},
                  {"steps", grouped(scenario.steps), fmt::format("of {:.6g} each", imported.step)},
                  {"world", fmt::format("{:.6g} × {:.6g}", scene.size.x, scene.size.y)},
                  {"drones", grouped(scene.drones.size()),
                   fmt::format("with a range of {:.4g}, and moves of {:.3g} to {:.3g} a step",
                               scene.model.range, slowest, fastest)}},
                 "lrl");
  return report;
}

}  // namespace dronetwin
