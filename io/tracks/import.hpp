#pragma once

#include "io/scene/edit.hpp"
#include "io/tracks/raw_tracks.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// A length of time, in seconds or else in the file's own unit. A file of dates counts seconds.
struct Duration {
  double amount = 0;
  bool in_seconds = false;
};

/// Reads text such as `20` or `1.5 min`.
std::optional<Duration> parse_duration(std::string_view text);

struct ImportSettings {
  TrackColumns columns{};
  TableSettings table{};
  std::optional<Duration> step{};
  std::optional<Field> from{};  ///< a number or a date, like the next
  std::optional<Field> to{};
  std::optional<Duration> max_gap{};
  double scale = 1;
  Index drones = 10;
  std::optional<double> range{};
  std::uint64_t seed = 1;
  bool keep_strays = false;
  bool keep_pauses = false;
  std::string name{};  ///< The scene gets this name, and then these edits.
  std::vector<Edit> edits{};
};

struct ImportedTracks {
  Scenario scenario;
  double step = 0;
  ColumnChoice columns{};
  Notes notes{};
};

/// True for a file that is meant as tracks, and not as a scene.
bool holds_tracks(const Source& source);

/// A scene whose objects follow the file's tracks. docs/tracks.md has the formats and the rules.
ImportedTracks import_tracks(Source source, const ImportSettings& options);

/// For a command that has none of those flags: its notes and errors say where they are.
ImportedTracks import_with_defaults(Source source, const Encoding& encoding,
                                    const std::string& label);

}  // namespace dronetwin
