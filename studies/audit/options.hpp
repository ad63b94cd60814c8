#pragma once

#include "io/csv/options.hpp"
#include "studies/audit/audit.hpp"
#include "studies/audit/decisions_file.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct AuditOptions : OptionTable {
  using OptionTable::OptionTable;

  Given file = add(
      positional({"file", "",
                  "A CSV file with a row for each decision. One column holds what was observed, "
                  "and the others hold the replications, which are what the twin simulated",
                  Kind::table}));
  Given observed =
      add({"observed", "COLUMN", "The column of what was observed (default: observed)"});
  Given ignore =
      add({"ignore", "COLUMN", "A column that is not a replication", Kind::text, Use::repeatable});
  Given keep =
      add({"keep", "COLUMN", "A replication that would otherwise be left out or asked about",
           Kind::text, Use::repeatable});
  GivenNumber<double> alpha = add_number<double>({"alpha", "A", "The rate of false alarms"},
                                                 positive_up_to(0.5), AuditSettings().alpha);
  GivenChoice<RankKind> rank = add_choice<RankKind>(
      {"rank", "KIND",
       "The kind of rank: randomised, the default, or plain, as Rhodes-Leader and Nelson have it"},
      "rank", kRankNames);
  GivenNumber<std::size_t> window =
      add_number<std::size_t>({"window", "W", "The number of decisions in the sliding window"},
                              {8, kMostDecisions}, AuditSettings().window);
  Given scene = add(scene_option());
  ScenarioOptions scenario = include<ScenarioOptions>("condition seed behaviour set");
  GivenNumber<std::size_t> decisions =
      add_number<std::size_t>({"decisions", "J", "The number of decisions to make in a scene"},
                              {1, kMostDecisions}, DroneAudit().decisions);
  GivenNumber<std::size_t> replications = add_number<std::size_t>(
      {"replications", "N", "The number of simulations for each of those decisions"}, {1, 1e6},
      DroneAudit().replications);
  GivenNumber<Time> horizon =
      add_number<Time>({"horizon", "H", "The number of ticks that each simulation predicts"},
                       {1, 1e6}, DroneAudit().horizon);
  CsvOptions csv = include<CsvOptions>();
  OutputOptions output = include<OutputOptions>();
};

}  // namespace dronetwin
