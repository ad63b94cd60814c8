#pragma once

#include <algorithm>

#include "io/tracks/import.hpp"

namespace dronetwin::test {

inline ImportedTracks imported(const std::string& text, const ImportSettings& options = {}) {
  return import_tracks(decode("t.txt", text), options);
}

inline std::optional<Vec2> where(const ImportedTracks& tracks, Id id, Time time) {
  const Recording& recording = *tracks.scenario.scene.tracks;
  return recording.position(*recording.find(id), time);
}

inline std::string all_notes(const ImportedTracks& tracks) {
  return joined(std::vector<std::string_view>(tracks.notes.begin(), tracks.notes.end()), "\n");
}

inline std::string all_warnings(ImportedTracks tracks) {
  std::erase_if(tracks.notes, std::not_fn(is_warning));
  return all_notes(tracks);
}

}  // namespace dronetwin::test
