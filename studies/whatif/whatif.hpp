#pragma once

#include "studies/estimate.hpp"
#include "studies/parallel.hpp"
#include "twin/lockstep.hpp"

// Use the twin to choose new settings for the physical world, and see how that turns out.
namespace dronetwin {

struct WhatIfQuestion {
  Time at = 300;  ///< ticks into the run
  Time horizon = 200;
  std::uint64_t seeds = 30;
  double command_loss = 0;  ///< a probability
  std::vector<ModelValues> candidates{};
};

struct RankedCandidate {
  ModelValues values;  ///< none for leaving everything as it is
  Estimate predicted{};
  Estimate gain{};      ///< over leaving it, paired by seed
  double realised = 0;  ///< what the physical world reaches with these values
};

/// The run over the horizon, once the twin has taken on the best candidate.
struct Aftermath {
  double utility_physical = 0;
  double forecast_deviation = 0;
  std::uint64_t updates = 0;
  std::optional<Time> first_update{};  ///< ticks after the command
};

struct WhatIfAnswer {
  std::vector<RankedCandidate> ranking;  ///< the best first
  bool command_lost = false;
  Aftermath if_delivered{};
  Aftermath if_lost{};

  const Aftermath& aftermath() const { return command_lost ? if_lost : if_delivered; }
};

WhatIfAnswer ask_what_if(const Scenario& scenario, const WhatIfQuestion& question,
                         const Progress& progress);

}  // namespace dronetwin
