#pragma once

#include <memory>

#include "learning/learner.hpp"
#include "learning/range_fit.hpp"
#include "twin/ensemble.hpp"
#include "twin/update.hpp"

namespace dronetwin {

/// The part of a twin that a step changes.
struct TwinWorlds {
  Forecast forecast() const { return ensemble.forecast(state); }

  State state{};        ///< In an ensemble, this is the first member.
  Ensemble ensemble{};  ///< The other kinds of twin leave it empty.
};

/// The digital world, and what it makes of an update. It never sees the physical state itself.
/// `told` is always the world as the scene describes it.
struct Twin : TwinWorlds {
  explicit Twin(State first) : TwinWorlds{std::move(first)} {}

  /// Loads an update by this strategy, and takes it in.
  void receive(const World& told, const ManagerSettings& settings, const Update& update,
               UpdateStrategy strategy);
  /// Call this once an update is in `state`. A twin that learns then corrects what it was told.
  /// If only some drones sent it, `merged` holds the objects that they sensed.
  void take_in(const World& told, const ManagerSettings& settings, const Update& update,
               std::span<const Word> merged = {});
  /// Adapts the twin to a change of the scene's settings.
  void be_told(const World& before, const World& told, const ManagerSettings& settings);

  void step(const World& told) { step(told, *this); }
  /// Steps a copy of its worlds as it would step its own.
  void step(const World& told, TwinWorlds& worlds) const;
  /// Gives the world that the twin simulates.
  const World& world(const World& told) const { return learned_world ? *learned_world : told; }
  /// Returns true if a drone's action is the one that an update reported, and not the twin's own.
  bool shows_update_of(Index drone) const;

  Time updated_at = -1;    ///< The last update was of this time,
  Senders updated_by{};    ///< and came from these senders.
  bool holds = false;      ///< It simulates nothing, and only its time goes on.
  OwnedLearner learner{};  ///< The paper's twin has none.
  RangeFit range_fit{};
  /// This replaces the told world once the twin has found that wrong.
  std::shared_ptr<const World> learned_world{};
};

}  // namespace dronetwin
