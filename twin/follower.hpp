#pragma once

#include "twin/physical_source.hpp"
#include "twin/scorecard.hpp"

namespace dronetwin {

/// Gives the gap in utility that a twin would have after these chosen records.
Coverage gap_after(const Setup& setup, const PhysicalSource& source, Twin twin,
                   const Records& chosen);

/// A twin that follows a physical world, with its forecast and its score.
class Follower {
 public:
  Follower(const Setup& setup, const PhysicalSource& source);

  /// Steps the twin.
  void predict(const Setup& setup);
  /// Scores the prediction. A tick is scored at most once, and `physical` must be at the twin's
  /// time.
  void score_prediction(const Setup& setup, const State& physical) {
    scorecard_.score_prediction(setup.scenario, physical, forecast_);
  }
  /// Scores the twin as it stands. A further call in the same tick replaces that score.
  void score_standing(const Setup& setup, const State& physical) {
    scorecard_.score_standing(setup, physical, twin_, forecast_);
  }

  /// Updates the twin straight from the source, as over an ideal link. Returns the update's size.
  std::uint64_t load(const Setup& setup, const PhysicalSource& source, const Records& wanted);
  /// Takes an update of the present tick.
  void receive(const Setup& setup, const Bulletin& bulletin, const Records& records);
  /// Lets `change` make another twin of it, at the same time.
  void rewrite(const auto& change) {
    change(twin_);
    scorecard_.forget_future();
    forecast_ = twin_.forecast();
  }
  void reconfigure(const Setup& before, const Setup& setup);

  const Twin& twin() const { return twin_; }
  const Forecast& forecast() const { return forecast_; }
  /// Gives the utility that the twin had after its last step, before any update.
  Coverage prediction() const { return prediction_; }
  const Tally& tally() const { return scorecard_.tally; }
  Tally& tally() { return scorecard_.tally; }
  const Scorecard& scorecard() const { return scorecard_; }

 private:
  void load_directly(const Setup& setup, const Format& format, const State& physical);
  void note_update();

  Twin twin_;
  Forecast forecast_;
  Coverage prediction_ = 0;
  Scorecard scorecard_;
};

}  // namespace dronetwin
