#pragma once

#include <memory>

#include "sim/state.hpp"

namespace dronetwin {

/// One of the worlds of an ensemble twin.
struct Member {
  std::uint64_t seed = 0;  ///< This decides the draws that are the member's own.
  double rank = 0;  ///< Its place among the members, from 0 for the first to nearly 1 for the last.
};

/// Learns how objects really move, from updates alone.
class Learner {
 public:
  virtual ~Learner() = default;
  virtual std::unique_ptr<Learner> clone() const = 0;

  /// Learns from what an update has just told `state` of these objects, and replaces that with its
  /// best guess. `objects` has a bit for each place in the state.
  virtual void learn(const World& told, std::span<const Word> objects, State& state) = 0;
  /// Gives the standard deviation that the positions of sensed objects in an update seem to have.
  virtual double position_noise() const { return 0; }

  /// Turns a copy of the best guess into a member's own guess, right after an update.
  virtual void scatter(const World& world, const Member& member, State& state) const = 0;
  /// Lets a member's objects do, before its step, what the simulator does not foresee.
  virtual void disturb(const World& /*world*/, const Member& /*member*/, State& /*state*/) const {}
};

/// Holds a learner or none. A copy has a learner of its own.
struct OwnedLearner : std::unique_ptr<Learner> {
  OwnedLearner() = default;
  explicit OwnedLearner(std::unique_ptr<Learner> learner) : unique_ptr(std::move(learner)) {}
  OwnedLearner(const OwnedLearner& other) : unique_ptr(other ? other->clone() : nullptr) {}
  OwnedLearner(OwnedLearner&&) = default;
  OwnedLearner& operator=(OwnedLearner other) noexcept {
    swap(other);
    return *this;
  }
};

/// Makes the learner that suits the way in which the objects of this world move.
OwnedLearner make_learner(const World& told);

}  // namespace dronetwin
