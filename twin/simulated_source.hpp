#pragma once

#include "twin/physical_source.hpp"

namespace dronetwin {

/// A physical world that the simulator steps, so that all of it is observed in every tick.
struct SimulatedSource : PhysicalSource {
  using PhysicalSource::PhysicalSource;

  void step(const Setup& setup);
  /// Adapts the state to a change of the settings.
  void reconfigure(const Setup& before, const Setup& setup);
};

}  // namespace dronetwin
