#pragma once

#include <span>
#include <vector>

#include "learning/kalman_filter.hpp"
#include "learning/learner.hpp"

namespace dronetwin {

/// Learns the motion of objects that go straight and bounce, with a Kalman filter for each.
///
/// It is not told how noisy updates are. So it filters a sample of the objects under many
/// hypotheses about that, believes the one that has predicted best, and drops the hopeless ones.
class KalmanLearner final : public Learner {
 public:
  KalmanLearner(Vec2 world_size, Index objects);
  std::unique_ptr<Learner> clone() const override { return std::make_unique<KalmanLearner>(*this); }

  void learn(const World& told, const News& news, State& state) override;
  double position_noise() const override {
    return std::sqrt(noise().seen * noise().seen + rounding_);
  }
  void scatter(const World& world, const Member& member, const News& news,
               State& state) const override;

  /// Feeds the measurements of one update to the filters.
  void measure(Time time, std::span<const Measurement> measurements, double rounding = 0);
  /// Gives an object's filter under the best hypothesis, as its last measurement left it.
  KalmanFilter filter(Index object) const;
  const NoiseLevels& noise() const { return hypotheses_.front().noise; }

 private:
  struct Hypothesis {
    NoiseLevels noise;
    double score = 0;  ///< The log-likelihood of all measurements so far.
    std::vector<FilterBlock> filters;
    std::size_t surprises = 0;  ///< The measurements of the last update that did not fit.
  };

  void choose_trial_objects(std::span<const Measurement> measurements);
  void consider_every_hypothesis();

  Vec2 world_size_;
  std::size_t updates_ = 0;
  double rounding_ = 0;                 ///< The last update had this.
  Index trial_objects_ = 0;             ///< The sample has this many.
  std::vector<Hypothesis> hypotheses_;  ///< The best comes first.
  /// For each object, this is its place among a hypothesis's filters, if it is in the sample.
  std::vector<Index> trial_place_;
  std::vector<FilterBlock> others_;  ///< These follow the objects outside the sample.
  double recent_surprises_ = 0;      ///< A running share of the measurements that did not fit.
};

}  // namespace dronetwin
