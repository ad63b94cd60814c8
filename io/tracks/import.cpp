#include "io/tracks/import.hpp"

#include <algorithm>

#include "base/heartbeat.hpp"
#include "io/csv/dialect.hpp"
#include "io/text/gzip.hpp"
#include "io/tracks/stages.hpp"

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

RawTracks read_tracks(Source source, const ImportSettings& options, ColumnChoice& choice,
                      Notes& notes) {
  if (is_ns2(source.text))
    throw InputError({source.name},
                     "found ns-2 movements, which are orders to move and not positions; expected "
                     "tracks, such as a table of id, time, x and y, or SUMO's --fcd-output");
  const TrackColumns& columns = options.columns;
  const std::string_view root = xml_root(source.text);
  if (root.empty())
    return read_track_table(std::move(source), options.table, options.keep_strays, choice, notes);
  if (root != kGpxRoot && root != kSumoRoot)
    throw InputError({source.name}, "found XML that starts with " + in_quotes(root) +
                                        "; expected GPX, or SUMO's --fcd-output");
  const bool names_unit =
      root == kSumoRoot && columns.position == std::vector<std::string>{"x", "y"};
  if (columns.id || columns.time || (!columns.position.empty() && !names_unit) ||
      columns.row_per_frame || columns.units_per_degree || !options.table.where.empty())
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
  return separators >= 2 || find_dialect(source.text, kUsualTrackColumns).names.size() >= 3;
}

ImportedTracks import_tracks(Source source, const ImportSettings& options) {
  ImportedTracks imported{.scenario = {}, .columns = {.found = options.columns}};
  try {
    RawTracks raw = read_tracks(std::move(source), options, imported.columns, imported.notes);
    imported.columns.found = raw.columns;
    make_scenario(raw, options, imported);
  } catch (const Question& question) {
    throw ImportQuestion(question, imported.columns);
  }
  return imported;
}

ImportedTracks import_with_defaults(Source source, const Encoding& encoding,
                                    const std::string& label) {
  const std::string advice =
      fmt::format("The flags are those of: dronetwin scene import {} OUT.yaml{}", source.name,
                  encoding.as_flag());
  const std::string file = source.name;
  try {
    ImportedTracks imported = import_tracks(std::move(source), {.name = label});
    const Scene& scene = imported.scenario.scene;
    imported.notes.push_back(fmt::format(
        "imported with steps of {:.6g}, a world of {:.6g} × {:.6g}, and {} that see {:.4g} far; "
        "{}. {}",
        imported.step, scene.size.x, scene.size.y, counted(scene.drones.size(), "drone"),
        scene.model.range, imported.columns.found.as_answer().condition, advice));
    return imported;
  } catch (ImportQuestion& question) {
    std::vector<std::string> command{"dronetwin", "scene", "import", file, label + ".yaml"};
    if (encoding.name != Encoding::kUsual)
      command.insert(command.end(), {"--encoding", encoding.name});
    // The command must not replace a scene that is there.
    std::error_code unknown;
    for (int copy = 2; std::filesystem::exists(command[4], unknown); ++copy)
      command[4] = fmt::format("{}-{}.yaml", label, copy);
    question.other_command = std::move(command);
    throw;
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("--") == std::string_view::npos) throw;
    throw InputError(fmt::format("{}. {}", error.what(), advice));
  }
}

}  // namespace dronetwin
