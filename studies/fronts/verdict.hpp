#pragma once

#include "studies/fronts/score.hpp"

// Which checker is cheapest, and whether the seeds are enough to say so.
namespace dronetwin {

/// One checker with one design of twin and manager.
struct Rival {
  std::string checker;
  std::string design;  ///< Such as "ensemble". It is empty unless several designs compete.
  std::string reads_scored;
  bool shares_draws = false;
  bool is_tuned = false;
  std::array<CostAtTarget, 2> at_target;
  ThresholdMean closest;  ///< This is its setting with the least error.
  bool has_bytes = true;
  bool has_all_thresholds = false;

  std::string name() const { return design.empty() ? checker : checker + ", " + design; }
  /// Gives that name as it reads best within a sentence.
  std::string label() const { return design.empty() ? checker : checker + " (" + design + ")"; }
};

/// A rival's place in the order of cost at the target.
struct Placing {
  const Rival* rival = nullptr;
  const CostAtTarget* at = nullptr;
  double behind = 0;  ///< It costs this much more than the first.
  /// This is the margin of that, by the jackknife over seeds. There is none without evidence of how
  /// large the noise is.
  std::optional<double> ci95{};
  bool is_the_first = false;  ///< It is the first, or that checker with the very same costs.

  bool is_clearly_behind() const { return ci95 && behind > *ci95; }
};

/// The rivals that reach the target, with the cheapest first.
struct Ranking : std::vector<Placing> {
  /// With other thresholds, this rival could be as cheap as the first.
  const Rival* undecided = nullptr;

  /// Gives those after the first, without the ones that are the first again. Where a setting of the
  /// manager changes nothing for a checker, it must not stand in its own way.
  std::span<const Placing> challengers() const;
  /// Gives the cheapest challenger, or else the second. There must be two.
  const Placing& runner_up() const {
    return challengers().empty() ? (*this)[1] : challengers().front();
  }
  /// Returns true if the first has a challenger, the interval of its lead over each excludes 0, and
  /// none is undecided.
  bool is_clear() const;
};

/// All who compete on one problem, which is a scene with its threats and its model.
struct Verdict {
  std::string problem;
  Judging judging;
  Baselines baselines;
  std::vector<Rival> rivals{};
  bool more_follow = false;  ///< Later problems are beyond the limit, and have no verdict.
  /// The verdict by the chosen error holds those on the same rivals by each other error.
  std::vector<Verdict> others{};

  double target() const { return judging.target(baselines); }
  bool has_target() const { return judging.has_target(baselines); }
  /// Ranks the rivals. The ranking refers to this verdict.
  Ranking ranking(Cost cost) const;
  /// Gives the setting to compare with having no twin. That is the winner's by updates, or else the
  /// one that comes closest to the target.
  std::pair<const Rival*, const ThresholdMean*> representative() const;
};

inline constexpr std::size_t kMostScenariosShown = 48;
/// Verdicts are held in memory until the last rival has come.
inline constexpr std::size_t kMostVerdicts = 5000;

struct TitledScore {
  std::string title;
  ScoresByError by_error;

  const ScenarioScore& chosen() const { return by_error.front(); }
};

/// What a report shows of many scenarios.
struct Findings {
  std::vector<TitledScore> scores{};
  std::vector<Verdict> verdicts{};

  /// Adds a scenario, whose checkers join the rivals on its problem.
  void add(TitledScore titled, const std::string& problem, const std::string& design);
};

}  // namespace dronetwin
