#pragma once

#include "twin/turn.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

/// The copy of the twin that a manager at the sender compares with. It takes each update as it is
/// sent. For a target deviation, it also estimates what the real twin showed meanwhile.
class SendersCopy {
 public:
  explicit SendersCopy(Twin twin) : twin_(std::move(twin)) {}

  const Twin& twin() const { return twin_; }
  void step(const World& told);
  void take(const World& told, const Bulletin& bulletin, const Records& records) {
    twin_.receive(told, bulletin, records);
  }
  void be_told(const World& before, const World& told, const ManagerSettings& settings);

  // These serve a target deviation.

  /// Notes the physical utility of the present tick.
  void see(Coverage own) { own_utility_ = own; }
  /// Call this before it takes an update, with the turn of the one before.
  void await(Turn turn);
  /// Gives what the tick adds to the sum of the gaps. That includes a correction of earlier ticks,
  /// if their update has turned out to be overdue.
  std::int64_t end_tick(Turn turn, bool should_have_arrived);

 private:
  void settle(Turn turn);

  Twin twin_;
  std::optional<TwinWorlds> unconfirmed_;  ///< The twin is so if the open update has not arrived.
  std::optional<Coverage> own_utility_;
  std::int64_t at_stake_ = 0;  ///< The gaps were so much larger if the open update is lost.
  std::int64_t correction_ = 0;
};

}  // namespace dronetwin
