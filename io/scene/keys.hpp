#pragma once

#include "io/text/field.hpp"
#include "twin/scenario.hpp"

// The tree of the scene format's keys, for the file and for `--set` alike.
namespace dronetwin {

/// A scene is written with every setting, so it needs the newest format, which is this one.
inline constexpr int kSceneFormat = 3;

/// Reads `value` into the scenario under a dotted key that is spelled exactly. The key may name a
/// section, whose other keys then stay, and the empty key is the whole document.
void read_at(const std::string& key, const Field& value, Scenario& scenario);

/// The exact spelling of a dotted key that a user wrote. `drones.ID.x` and the like are keys too.
std::string resolve_key(std::string_view written, const Place& place);

}  // namespace dronetwin
