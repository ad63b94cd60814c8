#pragma once

#include <filesystem>
#include <initializer_list>
#include <optional>

#include "twin/scenario.hpp"

// Scenarios for tests and benchmarks.
namespace dronetwin::test {

Scenario from_yaml(std::string_view text);
/// With `--set` assignments made.
Scenario with(const Scenario& scenario, std::initializer_list<std::string> assignments);
/// A built-in scene or a file, likewise.
Scenario scene(std::string_view name, std::initializer_list<std::string> assignments = {});

/// Scattered ids in no order, own ranges and speeds, links, messages, and a random model.
Scenario random_scenario(std::uint64_t seed, Index drones, Index objects);
/// The same with random threats and manager settings.
Scenario random_threatened_scenario(std::uint64_t seed);
/// Gives its drones a random behaviour, some of them another, and sometimes a radio.
Scenario with_random_fleet(Scenario scenario);
/// Replaces its objects by recorded tracks, which begin, turn, pause and end during the run.
Scenario with_random_tracks(Scenario scenario);
/// Gives a threatened scenario that has tracks for one seed in three, and a random fleet for one in
/// four.
Scenario random_world(std::uint64_t seed);

/// A file of other people's data, below DRONETWIN_REFERENCE_DATA; nothing where it is absent.
std::optional<std::filesystem::path> reference_data(std::string_view file);
/// The authors' scene of that number, or the built-in one where their data is absent.
std::string paper_scene(int number);
/// `--scene` for all six.
std::string paper_scene_flags();

/// Lists the checkers that judge the whole twin, and do not choose records.
std::vector<const Checker*> checkers_of_the_whole();

}  // namespace dronetwin::test

#define SKIP_WITHOUT_REFERENCE_DATA(folder)       \
  if (!::dronetwin::test::reference_data(folder)) \
  GTEST_SKIP() << "needs the reference "          \
                  "data " folder
