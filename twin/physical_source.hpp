#pragma once

#include "twin/setup.hpp"

namespace dronetwin {

/// Which parts of a physical state were really observed. An update leaves out the others.
struct Observed {
  bool pheromones = true;
  bool actions = true;
  bool sightings = true;
  bool memories = true;
  bool messages = true;
};

/// The physical world as a `Driver` sees it, wherever that world comes from.
struct PhysicalSource {
  explicit PhysicalSource(const Setup& setup) : state(setup.first_state()) {}

  State state;  ///< This is the latest that is known of it.
  Observed observed{};
};

}  // namespace dronetwin
