#pragma once

#include <array>
#include <cmath>
#include <functional>

#include "studies/estimate.hpp"
#include "studies/fronts/front.hpp"
#include "studies/fronts/scatter.hpp"
#include "studies/fronts/target_line.hpp"

// How each checker did in one scenario by one error, from runs at several thresholds and seeds. The
// runs may be of any simulator.
namespace dronetwin {

/// The two things that a setting costs.
enum Cost : std::size_t { kUpdates, kBytes };
inline constexpr std::array kCosts{kUpdates, kBytes};
inline constexpr std::array<std::string_view, 2> kCostNames{"updates", "bytes"};

/// With more seeds than this, the jackknife leaves out a group of them at a time.
inline constexpr std::uint64_t kMostSeedGroups = 40;

/// What one run came to, or the mean of several.
struct RunFigures {
  double updates = 0;
  double error = 0;
  double bytes_compared = 0;
  double bytes_sent = 0;

  double bytes_total() const { return bytes_compared + bytes_sent; }
  double cost(Cost of) const { return of == kUpdates ? updates : bytes_total(); }
  void add(const RunFigures& other, double times = 1);
  RunFigures divided_by(double count) const;
  bool operator==(const RunFigures&) const = default;
};

/// What the runs of one seed are compared with, or the mean of that over several seeds.
struct Baselines {
  double free = 0;         ///< This is the error of a twin that is never updated.
  double least = 0;        ///< This error remains however often a manager asks.
  double persistence = 0;  ///< This is the error of assuming that nothing changes.

  /// Gives the error a tenth of the way from the least to the free one.
  double target() const { return least + 0.1 * (free - least); }
  void add(const Baselines& other, double times = 1);
  Baselines divided_by(double count) const;
};

/// What is known of a scenario's runs, beside their figures.
struct Judging {
  std::string measure = "deviation";
  std::string title = "deviation";
  double steps = 1;  ///< A run can have at most this many updates.
  std::optional<double> fixed_target{};
  std::string free_title = "free deviation";  ///< This names the error that shares are taken of.
  bool is_simulated = true;  ///< The runs are ours, with both deviations and both kinds of bytes.
  bool has_bytes = true;
  bool has_persistence = false;
  bool shares_draws = false;
  bool has_real_link = false;
  bool is_paired = true;   ///< Every setting ran on the same seeds.
  bool has_floor = false;  ///< The least error is that of the most exact setting of a table.

  double target(const Baselines& baselines) const {
    return fixed_target.value_or(baselines.target());
  }
  /// Where updates do not lower the error, there is nothing to aim for.
  bool has_target(const Baselines& baselines) const {
    return fixed_target || baselines.least == 0 || baselines.least < baselines.free;
  }
  std::span<const Cost> costs() const { return std::span(kCosts).first(has_bytes ? 2 : 1); }
  /// Gives the name that tables use for the error.
  std::string name() const { return measure == "forecast" ? "forecast_deviation" : measure; }
};

/// One threshold's means over the seeds.
struct ThresholdMean : RunFigures {
  double threshold = 0;
  /// This gives the interval of its error as a share of the free one, in the units of the error.
  Estimate by_seed{};
  Estimate gain{};  ///< This is how far its error lies below that of assuming no change.
};

/// What it costs a checker to reach the target.
struct CostAtTarget {
  std::vector<Vec2> hull{};      ///< This is the lower convex hull of its thresholds' means.
  std::optional<double> cost{};  ///< It has one if a threshold reaches the target.
  /// The cost is read from a line. A mean over several scenes has a line for each.
  std::vector<TargetLine> lines{};
  std::optional<ThresholdMean> setting{};  ///< This is the cheapest threshold that does.
  std::vector<double> replicates{};        ///< This is the cost with each group of seeds left out.
  Scatter scatter{};                       ///< Unpaired runs have this in place of replicates.
  /// If its hull ends short of the target, other thresholds could cost as little as this.
  std::optional<double> least_possible{};

  /// Gives half the width of the cost's 95% interval.
  std::optional<double> ci95() const {
    return replicates.empty() ? scatter.ci95() : jackknife_ci95(replicates);
  }
  bool is_upper_bound() const { return cost && least_possible && *least_possible < *cost; }
  /// Runs that the seed does not change are one run repeated, and say nothing about the noise.
  bool is_same_on_every_seed() const {
    return cost && ci95().value_or(INFINITY) <= kRoundingShare * *cost;
  }
};

/// The score of a checker, or of the bound, whose "thresholds" are numbers of updates.
struct CheckerScore {
  std::string name;
  std::vector<ThresholdMean> means{};
  bool is_bound = false;
  bool is_tuned = false;       ///< Its "thresholds" are the targets to which it tunes itself.
  std::string reads_scored{};  ///< This names the quantity, if it reads the one that is scored.
  bool has_bytes = true;       ///< It is known how many bytes it needs.
  bool has_all_thresholds = false;  ///< None between two of its thresholds would do better.

  Front front{};        ///< This is the front of all seeds together.
  Front bytes_front{};  ///< This has bytes in place of updates.
  /// This is the hypervolume of `front`. It rewards the luckiest seed, so reports show the next.
  double pooled_hypervolume = 0;
  Estimate seed_hypervolume{};
  std::vector<Estimate> lead{};    ///< Its lead in hypervolume over each checker, paired by seed.
  std::vector<Tradeoff> sample{};  ///< These are some of its runs, few enough to draw.
  std::array<CostAtTarget, 2> at_target{};

  /// Adds a run to the fronts and the sample. `repeat` counts the runs of its threshold from 0.
  Tradeoff add_run(std::size_t threshold, std::uint64_t repeat, std::uint64_t seed,
                   const RunFigures& run);
};

MeanPoints mean_points(const auto& means, Cost cost) {
  MeanPoints points;
  points.reserve(means.size());
  for (const RunFigures& mean : means) points.push_back({mean.error, mean.cost(cost)});
  return points;
}

/// Gives the `least_possible` of a cost. `miss_ci95` is the margin of how far the least error lies
/// above the target.
std::optional<double> least_possible(std::span<const ThresholdMean> means, const CostAtTarget& at,
                                     Cost cost, double target, std::optional<double> miss_ci95);

struct ScenarioScore {
  Judging judging{};
  Baselines baselines{};
  std::vector<CheckerScore> checkers{};  ///< The bound comes last.

  Reference reference() const { return {baselines.free, judging.steps}; }
  double target() const { return judging.target(baselines); }
};

/// The same runs of a scenario, scored by each error that they have. The chosen error comes first.
using ScoresByError = std::vector<ScenarioScore>;

/// Finds the score by this measure, which must be among them.
const ScenarioScore& score_by(const ScoresByError& scores, std::string_view measure);

/// Scores checkers on one seed after the other. Its memory does not grow with the seeds.
class Scorer {
 public:
  /// `empty` has the judging, the mean baselines of the `seeds`, and checkers with their
  /// thresholds.
  Scorer(ScenarioScore empty, std::uint64_t seeds);

  /// `next` gives the runs of this seed, by checker and then by threshold.
  void add_seed(std::uint64_t seed, const Baselines& baselines,
                const std::function<RunFigures()>& next);
  /// Ends the scoring, once every seed has been added.
  ScenarioScore finish() &&;

 private:
  struct Sums {
    std::vector<std::vector<RunFigures>> by_group;  ///< Each group has a sum for each threshold.
    std::vector<NormalisedEstimate> errors;
    NormalisedEstimate volume{};
    Estimate slope{};  ///< This is how a seed's hypervolume grows with the free error.
    std::vector<NormalisedEstimate> leads;
  };

  /// Returns the hypervolume of these runs.
  double add_runs(std::size_t checker, std::uint64_t seed, const Baselines& baselines,
                  const std::function<RunFigures()>& next);
  void conclude(std::size_t checker);
  void find_costs_at_target(std::size_t checker);

  ScenarioScore score_;
  std::uint64_t seeds_;
  std::uint64_t added_ = 0;
  std::vector<Baselines> baselines_by_group_;
  std::vector<Sums> sums_;
};

}  // namespace dronetwin
