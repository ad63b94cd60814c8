#pragma once

#include "io/tracks/import.hpp"
#include "io/tracks/raw_tracks.hpp"

// These convert the times that a user gives into the times of a file's fixes.
namespace dronetwin {

double raw_duration(const RawTracks& raw, const Duration& given);

/// Reads `--from` or `--to`, for fixes that run from `first` to `last`.
double raw_time(const RawTracks& raw, const Field& given, double first, double last);

}  // namespace dronetwin
