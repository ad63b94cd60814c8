#pragma once

#include "io/scene/settings.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct SweepOptions : OptionTable {
  using OptionTable::OptionTable;

  Given experiment = add(
      positional({"experiment", "",
                  "A built-in experiment (paper, update-study, learning, "
                  "managers, behaviours or links) or a YAML file. The other options override it",
                  Kind::document}));
  Given scene = add_list(scene_option());
  Given condition = add_list(condition_option());
  Given checker = add_list({.name = "checker",
                            .value = "NAME",
                            .help = "The checkers to compare. By default they are knowledge, state "
                                    "and action; run --help lists them all",
                            .choices = checker_names()});
  Given thresholds = add({"thresholds", "LIST",
                          "The thresholds to try, as 1,2,5 or LOW:HIGH:COUNT[:log]. By default "
                          "each checker has its own",
                          Kind::text, Use::alternatives});
  Given seeds = add({"seeds", "N",
                     "The seeds of each run. A count N means 1 to N (default: 5). A range such as "
                     "6-10, or a list such as 1,4,9, names them",
                     Kind::text_or_list});
  GivenNumber<Time> steps =
      add_number<Time>({"steps", "N", "The length of each run"}, {1, kMostSteps});
  Given set = add({"set", "KEY=VALUE[,...]",
                   "Any key of the scene format, such as model.range, and the values to try",
                   Kind::assignment, Use::repeatable, false, ','});
  /// These are the other options of `run`, each with its key. Here they take lists.
  std::vector<std::pair<std::string, Given>> swept = add_shorthands();
  Given bound = add_switch(
      "bound", "Adds the least deviation that any schedule of so many updates could reach");
  GivenNumber<double> max_error = add_number<double>(
      {"max_error", "X",
       "Names the setting with the fewest updates within this mean error, by the measure"},
      {0, kLargestError});
  GivenNumber<double> max_deviation =
      add_number<double>({"max_deviation", "X",
                          "Names the setting with the fewest updates within this mean deviation"},
                         {0, 1});
  GivenNumber<double> max_updates = add_number<double>(
      {"max_updates", "N",
       "Names the setting with the least error within this mean number of updates"},
      {0, kMostSteps});
  GivenNumber<double> max_bytes =
      add_number<double>({"max_bytes", "N",
                          "Names the setting with the least error within this mean number of "
                          "bytes, compared and sent"},
                         {0, 1e18});
  OutputOptions output = include<OutputOptions>();

 private:
  Given add_list(Option option);
  std::vector<std::pair<std::string, Given>> add_shorthands();
};

}  // namespace dronetwin
