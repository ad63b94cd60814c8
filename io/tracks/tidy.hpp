#pragma once

#include "io/tracks/import.hpp"

namespace dronetwin {

struct TidyTracks {
  SharedRecording recording;
  Vec2 size;
  double step = 0;  ///< in the file's unit
};

/// Puts fixes in order, on the scene's clock, and into a world with its corner at (0, 0).
TidyTracks tidy_tracks(RawTracks raw, const ImportSettings& options);

}  // namespace dronetwin
