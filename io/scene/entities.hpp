#pragma once

#include <array>

#include "io/text/field.hpp"
#include "sim/scene.hpp"

// The entries of a scene's four lists, as the file and `--set` give them.
namespace dronetwin {

inline constexpr std::array<std::string_view, 6> kDroneKeys{"id",    "x",         "y",
                                                            "range", "behaviour", "memory"};
inline constexpr std::array<std::string_view, 7> kObjectKeys{"id",    "x",  "y", "heading",
                                                             "speed", "vx", "vy"};

Id read_id(const Field& field);
double read_coordinate(const Field& field);
double read_heading(const Field& field);
double read_weight(const Field& field);

/// Sets one of `kDroneKeys` or `kObjectKeys`.
void read_key(std::string_view key, const Field& value, SceneDrone& drone);
void read_key(std::string_view key, const Field& value, SceneObject& object);

std::vector<SceneDrone> read_drones(const Field& list);
std::vector<SceneObject> read_objects(const Field& list);
std::vector<SceneLink> read_links(const Field& list);
std::vector<SceneMessage> read_messages(const Field& list);

}  // namespace dronetwin
