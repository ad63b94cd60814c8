#pragma once

#include <memory>

#include "twin/metrics.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

/// All that stays as it is in a run, until its settings change.
struct Setup {
  /// `of_the_twin` are values of the model that the twin alone has.
  explicit Setup(const Scenario& settings, ModelValues of_the_twin = {});

  Scenario scenario;  ///< without its list of changes
  ModelValues assumed;
  World physical;
  World digital;  ///< as the twin is told it
};

/// A twin, the updates on their way to it, and its score: all of a run but the physical world and
/// the manager. A tick is `step`, `score_forecast`, `receive_late_updates`, perhaps `send_update`,
/// and `score`.
class Follower {
 public:
  Follower(const Setup& setup, const State& physical);

  void step(const Setup& setup);
  void score_forecast(const State& physical);
  void receive_late_updates(const Setup& setup);
  /// Of these drones, or of the whole world; by the manager's strategy, unless `instead` is given.
  void send_update(const Setup& setup, const State& physical, std::span<const Index> drones,
                   std::optional<UpdateStrategy> instead = {});
  void score(const State& physical) { tally_.gap += gap(physical); }

  /// After `score`: an update that still counts as part of that tick.
  void update_by_hand(const Setup& setup, const State& physical);
  void reconfigure(const Setup& before, const Setup& setup);

  const Twin& twin() const { return twin_; }
  const Forecast& forecast() const { return forecast_; }
  /// Without the bytes compared, which are the manager's.
  const Tally& tally() const { return tally_; }

 private:
  /// An update on its way.
  struct Parcel {
    State report;
    std::vector<Index> drones;
    bool has_own_pheromones = false;  ///< the twin's, which it keeps
  };

  Coverage gap(const State& physical) const {
    return coverage_gap(coverage(physical), forecast_.median);
  }
  void update_at_once(const Setup& setup, const State& physical, UpdateStrategy strategy);

  Twin twin_;
  Forecast forecast_;
  std::vector<std::shared_ptr<const Parcel>> in_flight_;
  std::optional<State>
      before_parcels_;  ///< the twin, no later than when the first of them was sent
  Tally tally_;
};

}  // namespace dronetwin
