#pragma once

#include "studies/infer/event_pairs.hpp"
#include "studies/infer/observed.hpp"

namespace dronetwin {

/// A fit that explains less is a poor one.
inline constexpr double kWellExplained = 0.8;

/// How the events of a model and of a log go together.
struct Agreement {
  std::size_t observed = 0;
  std::size_t simulated = 0;
  std::size_t paired = 0;
  std::size_t close = 0;    ///< pairs within a tenth of their kind's usual interval
  std::size_t starts = 0;   ///< times that were chosen to place the log in the model's run
  double squares = 0;       ///< of the pairs' differences
  double misfit = 0;        ///< those, and the cost of observations without a partner
  double worst_misfit = 0;  ///< that with no pairs at all
  std::vector<double> differences{};  ///< for each observation; NaN without a partner

  /// The share of both traces' events that are in a close pair.
  double explained() const {
    return observed == 0
               ? 0
               : 2 * static_cast<double>(close) / static_cast<double>(observed + simulated);
  }
};

/// The norm of the differences between the times of a model's events and of the observed ones.
///
/// Events of a kind are paired in order, in the way that gives the least distance. One without a
/// partner counts as missed by half the usual time between two of its kind. Kinds that were never
/// observed are ignored, and so is what the model does before a kind's first observation and after
/// its last, unless it is known when that kind was noticeable. Unless the start is fixed, the log
/// is first moved to where it fits the model's run best.
class TraceDistance {
 public:
  /// Only the observations up to `until` count.
  TraceDistance(devs::CoupledModel model, std::span<const ObservedEvents> observed,
                double until = devs::kNever, LogStart start = LogStart::fixed);
  TraceDistance(const TraceDistance&) = delete;
  TraceDistance& operator=(const TraceDistance&) = delete;

  /// The model's. Unless the start is fixed, a phase follows for each component that keeps its own
  /// time beside another that it is coupled with.
  const std::vector<devs::Unknown>& unknowns() const { return model_.unknowns; }
  double shortest_miss() const;

  double operator()(std::span<const double> values);
  /// Is the like norm for the gaps between consecutive events. Where the times of a log vary, so
  /// that it drifts, each gap errs on its own, while the error of a time holds that of all gaps
  /// before it.
  double of_gaps(std::span<const double> values);
  Agreement agreement(std::span<const double> values);

 private:
  struct Kind {
    double miss = 0;
    double earliest = -devs::kNever;  ///< no simulated event before it can matter
    bool in_use = false;              ///< it has observations that count
    std::vector<double> simulated{};
  };
  /// Observations that move together, from the rarest kind.
  using Piece = std::vector<KindTimes>;
  /// Of each state, the kind that a transition is; null if that is unobserved.
  struct StateKinds {
    Kind* leaving = nullptr;
    Kind* entering = nullptr;
  };

  void add_piece(std::span<const std::size_t> kinds, double after, double until);
  void add_movable_pieces(double until);
  double run(std::span<const double> values);
  double longest_lead(std::span<const double> values) const;
  std::span<const double> candidates(const KindTimes& observed, double shift) const;
  double best_shift(const Piece& piece) const;

  devs::CoupledModel model_;
  std::vector<ObservedEvents> observed_;
  LogStart start_;
  std::vector<Kind> kinds_;
  std::vector<std::vector<StateKinds>> kinds_of_;  ///< by component and state
  std::vector<Piece> pieces_;
  std::vector<std::size_t> phased_;  ///< the components whose phases are unknowns

  double length_ = 0;  ///< of the run that a piece needs
  double longest_miss_ = 0;
  double longest_interval_ = 0;  ///< the mean one of the rarest kind
  std::size_t tries_ = 0;        ///< of a kind's first simulated events, as a piece's first
  std::size_t most_events_ = 100;
  double lead_ = 0;  ///< in the last run, a piece that begins by then is simulated to its end
  std::vector<double> gains_;
};

}  // namespace dronetwin
