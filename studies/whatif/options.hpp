#pragma once

#include "io/scene/settings.hpp"
#include "studies/study.hpp"
#include "studies/whatif/whatif.hpp"

namespace dronetwin {

struct WhatIfOptions : OptionTable {
  using OptionTable::OptionTable;

  Given scene = add(positional(scene_option()));
  Given candidates = add({"try", "KEY=VALUE[,...]",
                          "A key of the model, and the values to try. By default they are "
                          "team=2,3,4 and respond_speed=2,4",
                          Kind::assignment, Use::repeatable, false, ','});
  GivenNumber<Time> at = add_number<Time>({"at", "T", "Copies the twin after this many ticks"},
                                          {0, kMostSteps}, WhatIfQuestion().at);
  GivenNumber<Time> horizon = add_number<Time>({"horizon", "H", "The number of ticks to predict"},
                                               {1, 1e6}, WhatIfQuestion().horizon);
  GivenNumber<std::uint64_t> seeds = add_number<std::uint64_t>(
      {"seeds", "N", "The number of forks for each candidate"}, {1, 1e6}, WhatIfQuestion().seeds);
  GivenNumber<double> command_loss = add_number<double>(
      {"command_loss", "P", "The probability that the command never reaches the physical world"},
      {0, 1}, 0);
  ScenarioOptions scenario = include<ScenarioOptions>("", kMeasureOptions);
  OutputOptions output = include<OutputOptions>();
};

}  // namespace dronetwin
