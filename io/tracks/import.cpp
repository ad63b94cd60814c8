#include "io/tracks/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/tracks/tidy.hpp"
#include "sim/generate.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kGpxRoot = "gpx";
constexpr std::string_view kSumoRoot = "fcd-export";

}  // namespace

bool holds_tracks(const Source& source) {
  if (const std::string_view root = xml_root(source.text); !root.empty())
    return root == kGpxRoot || root == kSumoRoot;
  const std::string ending = lowered(std::filesystem::path(source.name).extension().string());
  const std::string_view line = trimmed(source.text).substr(0, trimmed(source.text).find('\n'));
  const auto separators =
      std::ranges::count_if(line, [](char c) { return c == ',' || c == ';' || c == '\t'; });
  return ending == ".csv" || ending == ".tsv" || lacks_header(source.text) ||
         (separators >= 2 && line.find_first_of(":{#") == std::string_view::npos);
}

ImportedTracks import_tracks(Source source, const ImportSettings& options) {
  ImportedTracks imported;
  const std::string_view root = xml_root(source.text);
  if (!root.empty() && root != kGpxRoot && root != kSumoRoot)
    throw InputError({source.name}, "found XML that starts with " + in_quotes(root) +
                                        "; expected GPX, or SUMO's --fcd-output");
  const TrackColumns& columns = options.columns;
  const bool sumo_in_degrees =
      root == kSumoRoot && columns.degrees && columns.x == "x" && columns.y == "y";
  if (!root.empty() && (columns.id || columns.time || (columns.x && !sumo_in_degrees) ||
                        !options.table.where.empty()))
    throw InputError({source.name},
                     "XML has no columns to name or to filter by. Only --lon x --lat y is taken, "
                     "for SUMO's output in degrees");
  RawTracks raw = root == kGpxRoot    ? read_gpx(source, imported.notes)
                  : root == kSumoRoot ? read_sumo(source, imported.notes)
                                      : read_track_table(std::move(source), options.columns,
                                                         options.table, imported.notes);
  raw.degrees = raw.degrees || sumo_in_degrees;
  TidyTracks tidy = tidy_tracks(std::move(raw), options, imported.notes);
  imported.step = tidy.step;

  Scenario& scenario = imported.scenario;
  scenario.threats = {};
  scenario.steps = tidy.recording->end() - 1;
  Scene& scene = scenario.scene;
  scene.size = tidy.size;
  scene.tracks = std::move(tidy.recording);
  scene.drones = scattered_drones(options.drones, scene.size, options.seed);
  for (const auto length : {&Model::range, &Model::object_speed, &Model::follow_speed,
                            &Model::respond_speed, &Model::walk_speed})
    scene.model.*length *= scale_against_paper(scene.size);
  scene.model.range = options.range.value_or(scene.model.range);
  return imported;
}

ImportedTracks import_with_defaults(Source source) {
  const std::string advice =
      fmt::format("The flags are those of: dronetwin scene import {} OUT.yaml", source.name);
  try {
    ImportedTracks imported = import_tracks(std::move(source), {});
    const Scenario& scenario = imported.scenario;
    imported.notes.push_back(fmt::format(
        "imported with steps of {:.6g}, a world of {:.6g} × {:.6g}, and {} that see {:.4g} far. {}",
        imported.step, scenario.scene.size.x, scenario.scene.size.y,
        counted(scenario.scene.drones.size(), "drone"), scenario.scene.model.range, advice));
    return imported;
  } catch (const ColumnsNeeded& error) {
    throw ColumnsNeeded(InputError(fmt::format("{}. {}", error.what(), advice)), error.header,
                        error.found);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("--") == std::string_view::npos) throw;
    throw InputError(fmt::format("{}. {}", error.what(), advice));
  }
}

}  // namespace dronetwin
