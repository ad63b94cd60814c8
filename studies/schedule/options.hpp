#pragma once

#include "studies/schedule/trials.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct ScheduleOptions : OptionTable {
  using OptionTable::OptionTable;

  GivenNumber<double> cost = add_number<double>(
      {"cost", "C",
       "The cost of one synchronisation, or update. With --trials, its unit is the squared error "
       "of the prediction. With --scene, it is a deviation of 1 in one tick",
       Kind::text, Use::required},
      {0, 1e12});
  GivenNumber<int> trials = add_number<int>(
      {"trials", "N", "Predicts the number of successes in this many trials"}, {1, kMostTrials});
  GivenNumber<double> p =
      add_number<double>({"p", "P", "The probability that a trial succeeds"}, {0, 1});
  Given scene = add(scene_option());
  GivenNumber<std::uint64_t> seeds = add_number<std::uint64_t>(
      {"seeds", "N", "Chooses a schedule on this many seeds, and scores it on as many others"},
      {1, 10'000}, 10);
  ScenarioOptions scenario =
      include<ScenarioOptions>("", "measure horizon target_deviation target_rate target_bytes");
  OutputOptions output = include<OutputOptions>();
};

}  // namespace dronetwin
