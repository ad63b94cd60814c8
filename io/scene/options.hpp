#pragma once

#include "io/scene/edit.hpp"
#include "io/scene/read.hpp"
#include "io/text/options.hpp"

// The options that every study of a scene shares.
namespace dronetwin {

/// An option that is short for setting one key of the scene format.
struct Shorthand {
  const char* name;
  const char* value;
  const char* key;

  Option option() const;
};

inline constexpr auto kShorthands = std::to_array<Shorthand>({
    {"checker", "NAME", "manager.checker"},
    {"threshold", "X", "manager.threshold"},
    {"target_deviation", "D", "manager.target_deviation"},
    {"target_rate", "R", "manager.target_rate"},
    {"target_bytes", "N", "manager.target_bytes"},
    {"interval", "Q", "manager.interval"},
    {"window", "L", "manager.window"},
    {"update", "HOW", "manager.update"},
    {"coding", "CODING", "manager.coding"},
    {"twin", "KIND", "manager.twin"},
    {"manager", "MODE", "manager.mode"},
    {"site", "SITE", "manager.site"},
    {"steps", "N", "run.steps"},
    {"seed", "S", "run.seed"},
    {"measure", "NAME", "run.measure"},
    {"horizon", "H", "run.horizon"},
    {"behaviour", "NAME", "model.behaviour"},
});

Option scene_option();
Option condition_option();

/// Only a run and a sweep are judged by a measure. Other studies leave out these options.
inline constexpr std::string_view kMeasureOptions = "measure horizon";
inline constexpr std::string_view kHorizonIsUnused =
    "the horizon has no effect without --measure ahead";
inline constexpr std::string_view kOnlyWithScene = "goes only with --scene";

/// The options that change a scene.
struct ScenarioOptions : OptionTable {
  using OptionTable::OptionTable;

  Given condition = add(condition_option());
  std::map<std::string_view, Given> by_key = add_shorthands();
  Given set = add({"set", "KEY=VALUE",
                   "Sets any key of the scene format, such as model.range, after the other options",
                   Kind::assignment, Use::repeatable});

  /// Gives the seed, for a study that has no scene.
  std::uint64_t seed() const;
  /// Lists what these options change, in the order in which they apply.
  std::vector<Edit> edits() const;
  /// Reads a scene, or the default one if none was given, and makes those changes.
  NamedScenario applied_to(const Given& scene) const;

 private:
  std::map<std::string_view, Given> add_shorthands();
};

}  // namespace dronetwin
