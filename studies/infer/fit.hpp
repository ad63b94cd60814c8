#pragma once

#include "studies/infer/infer.hpp"

namespace dronetwin {

/// Fits a model to a log under one assumption about its start. The values that it gives are those
/// of `TraceDistance::unknowns`, with the phases.
struct LogFitter {
  const devs::CoupledModel& model;
  std::span<const ObservedEvents> observed;
  const InferenceSettings& settings;
  Pulse pulse;

  /// It tries `first` before all else.
  Inference by_search(LogStart start, const Candidate& first = {}) const;
  /// A policy has no moves for the phases, so these stay.
  Inference by_ppo(LogStart start, const Candidate& phases) const;
};

}  // namespace dronetwin
