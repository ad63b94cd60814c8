#include "io/tracks/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/heartbeat.hpp"
#include "io/csv/dialect.hpp"
#include "io/text/gzip.hpp"
#include "io/tracks/checks.hpp"
#include "io/tracks/columns.hpp"
#include "io/tracks/tidy.hpp"
#include "sim/generate.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kGpxRoot = "gpx";
constexpr std::string_view kSumoRoot = "fcd-export";

std::string_view first_line_after_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#');) {
    Heartbeat::count(1);
    text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  }
  return text.substr(0, text.find('\n'));
}

bool is_ns2(std::string_view text) {
  const std::string_view line = first_line_after_comments(text);
  return line.starts_with("$node_(") || line.starts_with("$ns_ ");
}

RawTracks read_tracks(Source source, const ImportSettings& options, Notes& notes) {
  if (is_ns2(source.text))
    throw InputError({source.name},
                     "found ns-2 movements, which are orders to move and not positions; expected "
                     "tracks, such as a table of id, time, x and y, or SUMO's --fcd-output");
  const TrackColumns& columns = options.columns;
  const std::string_view root = xml_root(source.text);
  if (root.empty()) return read_track_table(std::move(source), columns, options.table, notes);
  if (root != kGpxRoot && root != kSumoRoot)
    throw InputError({source.name}, "found XML that starts with " + in_quotes(root) +
                                        "; expected GPX, or SUMO's --fcd-output");
  const bool names_unit = root == kSumoRoot && columns.x == "x" && columns.y == "y";
  if (columns.id || columns.time || (columns.x && !names_unit) || columns.units_per_degree ||
      !options.table.where.empty())
    throw InputError({source.name},
                     "XML has no columns to name or to filter by. Only SUMO's output takes --lon x "
                     "--lat y for degrees, or --x x --y y for lengths");
  if (root == kGpxRoot) return read_gpx(source, notes);
  return read_sumo(source, names_unit ? std::optional(columns.degrees) : std::nullopt, notes);
}

}  // namespace

std::optional<Duration> parse_duration(std::string_view text) {
  if (const std::optional<double> number = parse_number(text)) return Duration{*number};
  const std::optional<Quantity> found = read_quantity(trimmed(text), DecimalMark::point);
  const std::optional<double> unit = found ? seconds_in(found->unit) : std::nullopt;
  return unit ? std::optional(Duration{found->value * *unit, true}) : std::nullopt;
}

std::string describe(const TrackColumns& columns) {
  const std::string text =
      fmt::format("{}time {}", columns.id ? "id " + in_quotes(*columns.id) + ", " : "",
                  in_quotes(columns.time.value()));
  if (!columns.x) return text + " and the centres of the boxes";
  return fmt::format("{}, {} {} and {} {}", text, columns.degrees ? "longitude" : "x",
                     in_quotes(*columns.x), columns.degrees ? "latitude" : "y",
                     in_quotes(columns.y.value()));
}

bool holds_tracks(const Source& source) {
  if (const std::string_view root = xml_root(source.text); !root.empty())
    return root == kGpxRoot || root == kSumoRoot;
  const std::string ending = unpacked_name(source.name).extension().string();
  if (is_among(ending, ".csv .tsv") || is_ns2(source.text)) return true;
  const std::string_view line = first_line_after_comments(source.text);
  const bool starts_yaml = line.find(": ") != std::string_view::npos || line.ends_with(':') ||
                           line.find('{') != std::string_view::npos || line.starts_with("- ") ||
                           line.starts_with("---") || line.starts_with("%YAML") ||
                           line.starts_with('[');
  if (starts_yaml) return false;
  const auto separators =
      std::ranges::count_if(line, [](char c) { return c == ',' || c == ';' || c == '\t'; });
  return separators >= 2 || find_dialect(source.text, usual_column_names()).names.size() >= 3;
}

ImportedTracks import_tracks(Source source, const ImportSettings& options) {
  ImportedTracks imported;
  const std::string file = source.name;
  RawTracks raw = read_tracks(std::move(source), options, imported.notes);
  imported.columns = raw.columns;
  TidyTracks tidy = tidy_tracks(std::move(raw), options);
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
  scene.name = options.name;
  scenario = edited(scenario, options.edits, options.name);
  if (const auto warning = scene.tracks ? outrun_warning(scene, imported.step) : std::nullopt)
    imported.notes.push_back(as_warning(file + ": " + *warning));
  return imported;
}

ImportedTracks import_with_defaults(Source source, const Encoding& encoding,
                                    const std::string& label) {
  const std::string advice =
      fmt::format("The flags are those of: dronetwin scene import {} OUT.yaml{}", source.name,
                  encoding.as_flag());
  try {
    ImportedTracks imported = import_tracks(std::move(source), {.name = label});
    const Scenario& scenario = imported.scenario;
    imported.notes.push_back(
        fmt::format("imported from {}, with steps of {:.6g}, a world of {:.6g} × {:.6g}, and {} "
                    "that see {:.4g} far. {}",
                    describe(imported.columns.found), imported.step, scenario.scene.size.x,
                    scenario.scene.size.y, counted(scenario.scene.drones.size(), "drone"),
                    scenario.scene.model.range, advice));
    return imported;
  } catch (const ColumnsNeeded& error) {
    throw ColumnsNeeded(InputError(fmt::format("{}. {}", error.what(), advice)), error.choice);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("--") == std::string_view::npos) throw;
    throw InputError(fmt::format("{}. {}", error.what(), advice));
  }
}

}  // namespace dronetwin
