#pragma once

#include <memory>

#include "twin/setup.hpp"

namespace dronetwin {

/// The physical world as a `Driver` sees it, wherever that world comes from.
class PhysicalSource {
 public:
  explicit PhysicalSource(const Setup& setup) : state(setup.first_state()) {}

  /// Gives the state as its sensors report it in this tick. All who ask share one copy.
  const std::shared_ptr<const State>& reading(const Setup& setup) const {
    if (!reading_ || reading_->time != state.time) {
      auto copy = std::make_shared<State>(state);
      setup.add_noise(*copy);
      reading_ = std::move(copy);
    }
    return reading_;
  }
  /// Gives the same for a use within the tick, which without noise needs no copy.
  const State& sensed(const Setup& setup) const {
    return setup.has_noise() ? *reading(setup) : state;
  }

  State state;  ///< This is the latest that is known of it.
  Observed observed{};

 private:
  mutable std::shared_ptr<const State> reading_;
};

}  // namespace dronetwin
