#include "studies/scene/scene.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "io/csv/table.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/arguments.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/text_table.hpp"
#include "io/tracks/import.hpp"
#include "sim/generate.hpp"

namespace dronetwin {
namespace {

/// Writes the scenario to OUT if there is one, and says what it holds.
Report report_scene(const Arguments& arguments, const NamedScenario& named) {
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
  if (const auto out = arguments.find("OUT")) {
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

std::vector<Edit> set_edits(const Arguments& arguments) {
  std::vector<Edit> edits;
  for (const Field& assignment : arguments.all("--set")) edits.push_back(parse_edit(assignment));
  return edits;
}

}  // namespace

Report list_scenes() {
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

Report check_scene(const Arguments& arguments) {
  return report_scene(arguments, scenario_from(arguments));
}

Report make_scene(const Arguments& arguments) {
  const auto drones = arguments.at("--drones").whole<Index>(0, kMaxDrones);
  const auto objects = arguments.at("--objects").whole<Index>(1, kMaxObjects);
  const double size =
      arguments.number("--size", setting("world.width").bounds, size_at_paper_density(drones));
  const auto seed = arguments.whole<std::uint64_t>("--seed", 0, kLargestWhole, 1);
  const std::string label =
      as_utf8(std::filesystem::path(arguments.at("OUT").text()).stem().string());
  Scenario scenario{.scene = generate_scene(drones, objects, size, seed)};
  scenario.scene.name = fmt::format("random-{}", seed);
  return report_scene(arguments, {label, edited(scenario, set_edits(arguments), label)});
}

Report import_scene(const Arguments& arguments) {
  const ImportOptions options = import_options(arguments);
  named_as(".yaml", arguments.at("OUT").text());
  NamedSource named = open_named(kRecordings, arguments.at("FILE"), {}, kLargestCsv);
  std::error_code error;
  if (named.source.files.contains(
          std::filesystem::weakly_canonical(arguments.at("OUT").text(), error)))
    arguments.at("OUT").expected("another file than the one to import");
  ImportedTracks imported = import_tracks(std::move(named.source), options);
  imported.scenario.scene.name = named.label;
  const Scenario scenario = edited(imported.scenario, set_edits(arguments), named.label);

  Report report = report_scene(arguments, {named.label, scenario, {}, imported.notes});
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
                         {"most_present", recording.most_present()}});
  report.text =
      fmt::format("Wrote {}\n\n", printable(arguments.at("OUT").text())) +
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
