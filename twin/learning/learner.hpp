#pragma once

#include <memory>

#include "sim/state.hpp"

namespace dronetwin {

/// One of the worlds of an ensemble twin.
struct Member {
  std::uint64_t seed = 0;  ///< This decides the draws that are the member's own.
  double rank = 0;  ///< Its place among the members, from 0 for the first to nearly 1 for the last.
};

/// What an update has just told a state of.
struct News {
  std::span<const Word> objects;  ///< This has a bit for each place in the state.
  std::span<const Index> drones{};
  bool were_all_sensed = false;  ///< Otherwise the state's sightings say which objects were.
  double rounding = 0;           ///< The coding adds this variance to each coordinate.

  bool was_sensed(const State& state, Index place) const {
    return were_all_sensed || has_bit(state.sightings.sensed.row(0), place);
  }
};

/// Learns how objects really move, from updates alone.
class Learner {
 public:
  virtual ~Learner() = default;
  virtual std::unique_ptr<Learner> clone() const = 0;

  /// Learns from the news of the objects, and replaces it in `state` with its best guess.
  virtual void learn(const World& told, const News& news, State& state) = 0;
  /// Gives the standard deviation that the positions of sensed objects in an update seem to have.
  virtual double position_noise() const { return 0; }

  /// Turns the best guess into a member's own guess, for all that an update has just told of.
  virtual void scatter(const World& world, const Member& member, const News& news,
                       State& state) const = 0;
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
