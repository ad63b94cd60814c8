#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "learning/habits.hpp"
#include "learning/learner.hpp"

namespace dronetwin {

/// Learns how objects that turn as they please go on, from updates alone.
///
/// An object's last move is a poor guide to its next ones: it jitters, and the object turns. So
/// this fits what objects really did between two updates to the move that was reported, and to
/// their mean velocity before. The two factors are complex numbers, which can also take back a
/// constant turn.
class PathLearner final : public Learner {
 public:
  std::unique_ptr<Learner> clone() const override { return std::make_unique<PathLearner>(*this); }

  void learn(const World& world, const News& news, State& state) override;
  void scatter(const World& /*world*/, const Member& member, const News& news,
               State& state) const override {
    habits_.scatter(Draws(member.seed, Purpose::member_path, state.time), news.objects, state);
  }
  void disturb(const World& world, const Member& member, State& state) const override {
    habits_.act(world, Draws(member.seed, Purpose::member_object, state.time), state);
  }

 private:
  using Complex = std::complex<double>;

  /// An object as of its last update.
  struct Path {
    Index key = 0;
    Time time = 0;
    Vec2 position;
    Complex move;      ///< The update gave this move.
    Complex before;    ///< This is the mean velocity since the update before, or else the move.
    Vec2 velocity;     ///< The learner expected this velocity.
    double doubt = 0;  ///< This is the variance of its position.
    bool seen = false;
  };

  /// A mean that slowly forgets.
  struct Running {
    double sum = 0;
    double weight = 0;
    double mean() const { return weight > 0 ? sum / weight : 0; }
  };

  void count_comings_and_goings(const World& world, const State& update, double share);
  void forget_a_little();
  double variance_of_guesses() const;
  /// Learns from a second update of an object, and corrects that update.
  void follow(const Path& last, Path& now);
  std::array<Complex, 2> factors() const;

  Habits habits_;
  std::optional<Time> last_update_;
  std::vector<Path> paths_;  ///< These are in order of key.
  // These are the normal equations of the fit.
  std::array<std::array<Complex, 2>, 2> products_{};
  std::array<Complex, 2> targets_{};
  Running drift_;          ///< This is the squared miss of a seen object, per step squared.
  Running unseen_excess_;  ///< Unseen objects miss by this much more than that.
  Running unseen_miss_;
};

}  // namespace dronetwin
