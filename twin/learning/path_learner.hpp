#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "learning/habits.hpp"
#include "sim/state.hpp"

namespace dronetwin {

/// Learns how objects that turn as they please go on, from reports alone.
///
/// An object's last move is a poor guide to its next ones: it jitters, and the object turns. So
/// this fits what objects really did between two reports to the move that was reported, and to
/// their mean velocity before. The two factors are complex numbers, which can also take back a
/// constant turn.
class PathLearner {
 public:
  /// Takes the report of these objects, by place, and replaces it with the best guess.
  void learn(const World& world, std::span<const Word> objects, State& state);
  /// From whole reports.
  const Habits& habits() const { return habits_; }

 private:
  using Complex = std::complex<double>;

  /// An object as of its last report.
  struct Path {
    Index key = 0;
    Time time = 0;
    Vec2 position;
    Complex move;      ///< as reported
    Complex before;    ///< the mean velocity since the report before, or else the move
    Vec2 velocity;     ///< what was expected of it
    double doubt = 0;  ///< the variance of its position
    bool seen = false;
  };

  /// A mean that slowly forgets.
  struct Running {
    double sum = 0;
    double weight = 0;
    double mean() const { return weight > 0 ? sum / weight : 0; }
  };

  void count_comings_and_goings(const World& world, const State& report);
  void forget_a_little();
  double variance_of_guesses() const;
  /// Learns from a second report of an object, and corrects that report.
  void follow(const Path& last, Path& now);
  std::array<Complex, 2> factors() const;

  Habits habits_;
  std::optional<Time> last_report_;
  std::vector<Path> paths_;  ///< in order of key
  /// The normal equations of that fit.
  std::array<std::array<Complex, 2>, 2> products_{};
  std::array<Complex, 2> targets_{};
  Running drift_;          ///< the squared miss of a seen object, per step squared
  Running unseen_excess_;  ///< how much more than that the reports of unseen ones miss by
  Running unseen_miss_;
};

}  // namespace dronetwin
