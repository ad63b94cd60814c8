#pragma once

#include "io/csv/options.hpp"
#include "studies/infer/infer.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct LogOptions : OptionTable {
  using OptionTable::OptionTable;

  Given time = add({"time", "COLUMN", "The log's column of times, if its name is not a usual one"});
  Given event = add({"event", "COLUMN", "The log's column of events, which has one in each row"});
  Given state = add({"state", "COLUMN", "A column of states, whose changes are the events",
                     Kind::text, Use::repeatable});
  Given component =
      add({"component", "COLUMN", "The column that says which component each row is about"});
  Given rename = add({"rename", "VALUE=NAME",
                      "The model's name for an event, a state or a component of the log",
                      Kind::assignment, Use::repeatable, false, ','});
  Given skip_unknown =
      add_switch("skip_unknown", "Leaves out rows whose names the model does not have");
  Given keep_repeats =
      add_switch("keep_repeats", "Counts an event as often as its row is repeated");
  Given start = add({"start", "WHEN",
                     "The log's time at which the model starts, such as 0. With free, the start is "
                     "fitted too, and with pieces, each piece of the log has its own"});
  Given model_unit =
      add({"model_unit", "UNIT",
           "The unit of the model's times. By default it is one that suits its ranges"});
  CsvOptions csv = include<CsvOptions>();
};

struct InferOptions : OptionTable {
  using OptionTable::OptionTable;

  Given model = add(positional({"model", "",
                                "A model in YAML that follows the Discrete Event System "
                                "Specification (DEVS), or the built-in greenhouse",
                                Kind::document}));
  Given trace = add({"trace", "EVENTS.csv",
                     "A log of events or of states, or the built-in greenhouse", Kind::table});
  LogOptions log = include<LogOptions>();
  GivenChoice<InferenceMethod> method =
      add_choice<InferenceMethod>({"method", "NAME",
                                   "How to fit: search, the default, or ppo, which is "
                                   "reinforcement learning by proximal policy optimisation (PPO)"},
                                  "method", kMethodNames);
  GivenNumber<std::uint64_t> evaluations = add_number<std::uint64_t>(
      {"evaluations", "N", "Stops a fit after about this many simulations"}, {1, 1e9},
      InferenceSettings().most_evaluations);
  Given policy = add({"policy", "FILE", "Starts PPO from a saved policy.yaml", Kind::document});
  GivenNumber<double> learning_rate = add_number<double>(
      {"learning_rate", "X", "The learning rate of PPO"}, {0, 1}, PpoSettings().learning_rate);
  GivenNumber<double> simulate = add_number<double>(
      {"simulate", "UNTIL",
       "Infers nothing, and prints the events of a model without unknowns up to this time"},
      {0, 1e12});
  Given scene = add(scene_option());
  ScenarioOptions scenario = include<ScenarioOptions>("", kMeasureOptions);
  OutputOptions output = include<OutputOptions>("out force");
};

}  // namespace dronetwin
