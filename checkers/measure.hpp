#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/state.hpp"

namespace dronetwin {

inline constexpr double kLargestError = 1e10;

/// An error by which a run is judged, as a mean over its ticks. Unlike a checker, a measure has no
/// say in when the twin is updated.
struct Measure {
  enum class Kind {
    deviation,  ///< The error is the gap in utility after the tick's update.
    forecast,   ///< The error is the gap in utility before it.
    ahead,      ///< The error is the gap in the utility that the twin predicts for a later tick.
    of_states,  ///< The function `error` gives it.
  };

  std::string name;
  std::string help;
  Kind kind = Kind::of_states;
  /// This gives the error of one tick after its update, from 0 to `kLargestError`. It must depend
  /// on the two states alone, since a sweep shares its answers between runs.
  std::function<double(const World&, const State& physical, const State& digital)> error{};

  /// Returns true if it judges a prediction, which one could also make without a twin.
  bool is_forecast() const { return kind == Kind::forecast || kind == Kind::ahead; }
  /// Returns true if it is one of the two deviations, which every run reports anyway.
  bool is_a_deviation() const { return kind == Kind::deviation || kind == Kind::forecast; }
};

/// Lists every measure, with the built-in ones first.
std::vector<const Measure*> measures();
/// Gives the paper's own measure, `deviation`.
const Measure* default_measure();
/// Finds the measure with this name, or returns null.
const Measure* find_measure(std::string_view name);
/// Adds a measure in the way that `register_checker` adds a checker.
const Measure* register_measure(Measure measure);

}  // namespace dronetwin
