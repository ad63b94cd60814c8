#pragma once

#include "studies/parallel.hpp"
#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The twins of a batch take at most so many bytes, unless it has a single run.
inline constexpr double kMostBatchBytes = 32e6;
/// Even a single run has the twins of the two reference runs beside it.
inline constexpr double kLeastTwinsOfABatch = 3;

/// A checker, and the thresholds to try it at, in rising order.
struct CheckerAxis {
  const Checker* checker = nullptr;
  std::vector<double> thresholds{};  ///< none stands for the checker's own
  /// With this, the values above are targets of that kind, and not thresholds.
  std::optional<Target::Kind> tuned_to{};
  bool has_all_thresholds = false;  ///< It has the checker's own, and that lists all there are.

  std::string name() const;
  Rule rule(double value) const {
    return tuned_to ? Rule{checker}.with_target(Target{*tuned_to, value}) : Rule{checker, value};
  }
};

/// What a sweep compares unless it is told otherwise.
inline std::vector<const Checker*> papers_checkers() {
  return {find_checker("knowledge"), find_checker("state"), find_checker("action")};
}

/// Seeds 1 to `count`, unless they are listed.
struct SeedAxis {
  std::uint64_t count = 5;
  std::vector<std::uint64_t> listed{};

  std::uint64_t operator[](std::uint64_t place) const {
    return listed.empty() ? place + 1 : listed[as_size(place)];
  }
};

/// The scenarios of a sweep: as many for each scene, each made when it is needed.
struct ScenarioSet {
  std::uint64_t scenes = 1;
  std::uint64_t per_scene = 1;
  std::function<Scenario(std::uint64_t)> make;

  std::uint64_t size() const { return scenes * per_scene; }
};

struct PlannedRun {
  std::uint64_t scenario = 0;
  std::uint64_t seed = 0;
  const CheckerAxis* axis = nullptr;
  double value = 0;  ///< This is its threshold or its target.

  Rule rule() const { return axis->rule(value); }
};

/// How the paper's twin does on one scenario and seed, at the two extremes of updating.
struct ReferenceRuns {
  double free_deviation = 0;  ///< This is its deviation, and forecast deviation, without updates.
  double free_error = 0;
  // These are its errors under a manager that asks whenever it may.
  double least_error = 0;
  double least_deviation = 0;
  double least_forecast_deviation = 0;
  double calls = 0;  ///< See `Metrics::calls`, which is the same for all runs of a seed.
};

struct SweptRun {
  Metrics metrics;
  ReferenceRuns references{};
};

/// Numbers the runs of a sweep by scenario, then seed, then checker, then threshold. It works out
/// each from its number, and holds no list of them.
class Plan {
 public:
  Plan(ScenarioSet scenarios, const std::vector<CheckerAxis>& checkers, SeedAxis seeds);

  std::uint64_t size() const { return first_of_scene_.back(); }
  const ScenarioSet& scenarios() const { return scenarios_; }
  const SeedAxis& seeds() const { return seeds_; }
  /// With their thresholds filled in.
  const std::vector<CheckerAxis>& checkers(std::uint64_t scenario) const {
    return checkers_[as_size(scenario / scenarios_.per_scene)];
  }
  std::uint64_t runs_per_seed(std::uint64_t scenario) const;
  PlannedRun operator[](std::uint64_t run) const;

  /// How many runs from `first` are best done together, when `workers` share the plan.
  std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const;
  /// A batch of at most that length.
  std::vector<SweptRun> run(Batch batch, const Pulse& pulse) const;

 private:
  std::size_t scene_of(std::uint64_t run) const;

  ScenarioSet scenarios_;
  SeedAxis seeds_;
  std::vector<std::vector<CheckerAxis>> checkers_;  ///< by scene
  std::vector<std::uint64_t> first_of_scene_{0};
};

}  // namespace dronetwin
