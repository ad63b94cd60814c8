#pragma once

#include "io/files/json.hpp"
#include "io/scene/read.hpp"
#include "studies/sweep/plan.hpp"
#include "studies/sweep/update_study.hpp"

namespace dronetwin {

inline constexpr Shelf kExperiments{"experiment", "experiments"};
/// This is the newest format. An experiment that is written holds its scenes, so it needs theirs.
inline constexpr int kExperimentFormat = 3;
inline constexpr double kMostRuns = 1e8;

/// A key of the scene format, and the values to try.
struct KeyAxis {
  std::string key;
  std::vector<Field> values{};
  std::vector<std::string> texts{};   ///< the values as results show them
  std::vector<SharedTrace> traces{};  ///< the values of `link.trace`, which are slow to read
};

/// What a sweep tries: every combination of its lists. docs/sweeps.md has the format.
struct Experiment {
  std::string name = "sweep";
  std::vector<NamedScenario> scenes{};
  std::vector<Condition> conditions{};  ///< none stands for each scene's own threats
  std::vector<KeyAxis> keys{};
  std::vector<CheckerAxis> checkers{};
  std::vector<double> thresholds{};  ///< for the checkers that have none listed
  /// Each checker is also tuned to each of these targets.
  std::map<Target::Kind, std::vector<double>> targets{};
  SeedAxis seeds{};
  std::optional<Time> steps{};
  const Measure* measure = nullptr;  ///< Without one, the scenes' own is used.
  bool bound = false;
  std::optional<UpdateStudy> update_study{};  ///< in place of checkers and thresholds
  Inputs files{};                             ///< its own, and those of its scenes
  Notes notes{};

  /// Lists each checker with its thresholds, and then each with its targets.
  std::vector<CheckerAxis> rivals() const;
};

// Each of these reads a key of the file, or the flag that overrides it.
void read_scenes(std::span<const Field> items, const HomeFolder& folder, Experiment& experiment);
void read_conditions(std::span<const Field> items, Experiment& experiment);
void read_checkers(std::span<const Field> items, Experiment& experiment);
/// Numbers, or ranges as `LOW:HIGH:COUNT[:log]`, for every checker.
void read_thresholds(std::span<const Field> items, Experiment& experiment);
/// Reads a count, or seeds and ranges of them, as in `6-10` or `1,4,9`.
void read_seeds(const Field& count_or_list, Experiment& experiment);
/// `key` is spelled exactly.
void read_key_axis(const std::string& key, std::span<const Field> values, Experiment& experiment);

/// Paths in it start from `folder`.
Experiment read_experiment(const Source& source,
                           const HomeFolder& folder = std::filesystem::path());

/// With the default scene and checkers where it has none, and each checker with its thresholds.
Experiment completed(Experiment experiment);

/// A completed experiment with its scenes inside it, so that it needs no other file.
std::string experiment_yaml(const Experiment& experiment);
Json experiment_json(const Experiment& experiment);

}  // namespace dronetwin
