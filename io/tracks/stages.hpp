#pragma once

#include "io/tracks/import.hpp"

namespace dronetwin {

/// Turns a file's fixes into a scenario, through the stages below.
void make_scenario(RawTracks& raw, const ImportSettings& options, ImportedTracks& imported);

/// Gives each track at most one fix at a time. It asks about a track that is in several places at
/// once, unless the user `keeps_strays`.
void settle_repeated_times(RawTracks& raw, bool keeps_strays);
/// Leaves out the fixes that no object can have had, and cuts a track that leaps for good.
void clean_tracks(RawTracks& raw);

/// These convert what a user gives into the times of the fixes, which run from `first` to `last`.
double raw_duration(const RawTracks& raw, const Duration& given);
double raw_time(const RawTracks& raw, const Field& given, double first, double last);

/// Gives the usual interval of all tracks. That of a track in bursts is from burst to burst.
double usual_step(RawTracks& raw);
/// Sets the `passage` of each fix by the `longest` interval, or else by its track's usual one.
void judge_passages(RawTracks& raw, double step, std::optional<double> longest);

/// Makes the times count steps from 1, and gives the last. Of the fixes outside `--from` and
/// `--to`, only those stay that lead into the steps or out of them.
Time cut_into_steps(RawTracks& raw, double step, const ImportSettings& options);
/// Puts the fixes into a world with its corner at (0, 0), and gives its size.
Vec2 move_into_the_world(RawTracks& raw, double scale);
/// The recording's `max_gap` is this one, or else the longest interval that an object bridges.
SharedRecording recording_of(RawTracks& raw, double max_gap, Time end);

}  // namespace dronetwin
