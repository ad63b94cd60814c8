#pragma once

#include "io/tracks/raw_tracks.hpp"
#include "sim/scene.hpp"

// These look at the result of an import, and warn of what is unlikely to be meant. They take
// sorted fixes whose times count steps, and `max_gap` in steps too.
namespace dronetwin {

/// Warns if a few fixes lie so far from the others that they set the size of the world. Those
/// that are plainly errors of the receiver are left out, unless `keep` is true.
void check_far_fixes(RawTracks& raw, double max_gap, bool keep);

/// Warns if tracks jump, in a world of this size.
void check_jumps(const RawTracks& raw, double max_gap, Vec2 size);

/// Gives a warning if most objects are faster than any drone can be. `step` is in the file's unit.
std::optional<std::string> outrun_warning(const Scene& scene, double step);

}  // namespace dronetwin
