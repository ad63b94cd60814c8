#pragma once

#include <functional>
#include <memory>

#include "twin/physical_source.hpp"
#include "twin/scorecard.hpp"

namespace dronetwin {

/// A twin that follows a physical world: the twin itself, the updates on their way to it, and its
/// score. It is all of a run but the physical world and the manager.
class Follower {
 public:
  Follower(const Setup& setup, const State& physical);

  /// Steps the twin.
  void predict(const Setup& setup);
  /// Scores the prediction, and then lets in the late updates that are due. A tick is scored at
  /// most once, and `physical` must be at the twin's time. `on_forecast` sees the twin before those
  /// updates.
  void score(const Setup& setup, const State& physical,
             const std::function<void()>& on_forecast = {});
  /// Sends an update if there are senders, and scores the twin as it then stands. A further call in
  /// the same tick replaces that score.
  void send_update(const Setup& setup, const State& physical, const Senders& senders,
                   const Observed& observed);

  void reconfigure(const Setup& before, const Setup& setup, const State& physical);

  /// Returns true if the last update was sent less than the delay ago. It may have been lost, which
  /// its sender cannot know yet.
  bool awaits_update(const Setup& setup) const {
    return last_sent_ && twin_.state.time < *last_sent_ + setup.scenario.threats.delay;
  }

  const Twin& twin() const { return twin_; }
  const Forecast& forecast() const { return forecast_; }
  /// Gives the totals so far. The bytes compared are not among them: the manager counts those.
  const Tally& tally() const { return scorecard_.tally; }
  const Scorecard& scorecard() const { return scorecard_; }

 private:
  void compose(const Setup& setup, Update& update, const State& physical) const;
  void transmit(const Setup& setup, Update& update, const State& physical);
  void receive_at_once(const Setup& setup, Update& update, const State& physical);
  void receive_late_updates(const Setup& setup);

  Twin twin_;
  Forecast forecast_;
  std::optional<Time> last_sent_;
  std::vector<std::shared_ptr<const Update>> in_flight_;
  /// While updates from only some drones are in flight, this is the twin from before the first.
  std::optional<State> before_in_flight_;
  Scorecard scorecard_;
};

}  // namespace dronetwin
