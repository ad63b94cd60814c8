#pragma once

#include <span>
#include <vector>

#include "learning/track.hpp"

namespace dronetwin {

/// Learns how objects really move, from reports alone.
///
/// It is not told how good the reports are. It tracks a sample of the objects under each of many
/// `Doubts`, believes those that have predicted the reports best, and drops the hopeless ones.
class Learner {
 public:
  Learner(Vec2 world_size, Index objects);

  void learn(Time time, std::span<const ObjectReport> reports);

  /// As of the object's last report.
  const Track& track(Index object) const;
  /// False until a second report has put the theories to a test.
  bool is_tested() const { return updates_ > 1; }
  const Doubts& doubts() const { return theories_.front().doubts; }

 private:
  struct Theory {
    Doubts doubts;
    double score = 0;
    std::vector<Track> tracks;
    std::size_t surprises = 0;  ///< in the last update
  };

  void choose_trial_objects(std::span<const ObjectReport> reports);
  void consider_every_theory(std::size_t trial_objects);

  Vec2 world_size_;
  std::size_t updates_ = 0;
  std::vector<Theory> theories_;    ///< the best first
  std::vector<Index> trial_place_;  ///< by object: its place in a theory's tracks, if it has one
  std::vector<Track> others_;       ///< by object, for those that have none
  double recent_surprises_ = 0;     ///< a running share of the reports
};

}  // namespace dronetwin
