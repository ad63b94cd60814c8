#pragma once

#include <memory>

#include "learning/learner.hpp"
#include "learning/range_fit.hpp"
#include "twin/bulletin.hpp"
#include "twin/ensemble.hpp"
#include "twin/manager_settings.hpp"

namespace dronetwin {

/// The part of a twin that a step changes.
struct TwinWorlds {
  Forecast forecast() const {
    return ensemble.members().empty() ? Forecast(state) : ensemble.forecast(state);
  }

  State state{};        ///< In an ensemble, this is the first member.
  Ensemble ensemble{};  ///< The other kinds of twin leave it empty.
};

/// The digital world, and what it makes of an update. It never sees the physical state itself.
/// `told` is always the world as the scene describes it.
struct Twin : TwinWorlds {
  Twin(State first, const ManagerSettings& settings)
      : TwinWorlds{std::move(first)}, kind(settings.twin), world_count(settings.twin_worlds()) {}

  /// Loads these records and takes them in. The twin must be at their time, unless they replace
  /// everything.
  void receive(const World& told, const Bulletin& bulletin, const Records& records);
  /// Call this once an update is in `state`. A twin that learns then corrects what it was told.
  void take_in(const Arrival& arrival);
  /// Adapts the twin to a change of the scene's settings.
  void be_told(const World& before, const World& told, const ManagerSettings& settings);

  void step(const World& told) { step(told, *this); }
  /// Steps a copy of its worlds as it would step its own.
  void step(const World& told, TwinWorlds& worlds) const { kind->step(*this, world(told), worlds); }
  /// Gives the age of information: the ticks since the time of its newest update.
  Time age() const { return state.time - updated_at; }
  /// Gives the world that the twin simulates.
  const World& world(const World& told) const { return learned_world ? *learned_world : told; }
  /// Returns true if a drone's action is the one that an update reported, and not the twin's own.
  bool shows_update_of(Index drone) const;

  // The kinds take in an update by these steps.

  void learn_range(const Arrival& arrival);
  /// Replaces what `state` was told of the objects with the learner's best guess. What it
  /// returns is valid until the next call on this thread.
  News learn_motion(const Arrival& arrival);
  /// There is something to forget only where the kind has changed in the middle of a run.
  void forget_what_it_learned();

  const TwinKind* kind;
  Index world_count;
  Time updated_at = -1;          ///< The last update was of this time,
  Records updated_by{};          ///< had these records,
  bool was_told_actions = true;  ///< and said what its drones did, or did not.
  OwnedLearner learner{};        ///< The paper's twin has none.
  RangeFit range_fit{};
  /// This replaces the told world once the twin has found that wrong.
  std::shared_ptr<const World> learned_world{};
};

}  // namespace dronetwin
