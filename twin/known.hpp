#pragma once

#include "sim/presence.hpp"
#include "twin/setup.hpp"

namespace dronetwin {

/// The physical world as far as a manager may know it. It must not outlive `reported`.
class Known {
 public:
  Known(const Setup& setup, const State& reported, const State& twin) : reported_(reported) {
    if (setup.scenario.threats.seen_only)
      filled_ = std::make_unique<State>(with_unseen_objects_of(twin, reported));
  }
  const State& state() const { return filled_ ? *filled_ : reported_; }

 private:
  const State& reported_;
  std::unique_ptr<State> filled_;
};

}  // namespace dronetwin
