#pragma once

#include "io/tracks/raw_tracks.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// Times are in the file's own unit, or in seconds where it has dates.
struct ImportSettings {
  TrackColumns columns{};
  TableSettings table{};
  std::optional<double> step{};
  std::optional<Field> from{};  ///< a number or a date, like the next
  std::optional<Field> to{};
  std::optional<double> max_gap{};
  double scale = 1;
  Index drones = 10;
  std::optional<double> range{};
  std::uint64_t seed = 1;
};

struct ImportedTracks {
  Scenario scenario;
  double step = 0;
  Notes notes{};
};

/// True for a file that is meant as tracks, and not as a scene.
bool holds_tracks(const Source& source);

/// A scene whose objects follow the file's tracks. docs/tracks.md has the formats and the rules.
ImportedTracks import_tracks(Source source, const ImportSettings& options);

/// For a command that has none of those flags: its notes and errors say where they are.
ImportedTracks import_with_defaults(Source source);

}  // namespace dronetwin
