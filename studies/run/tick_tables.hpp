#pragma once

#include "io/files/growing_table.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

/// steps.csv, physical.csv and digital.csv: a row a tick.
class TickTables {
 public:
  /// `worlds` have not ticked yet.
  TickTables(const Lockstep& worlds, OutputFolder* folder);

  void add_forecast(const Lockstep& worlds);
  void add_tick(const Lockstep& worlds, const Tick& tick);
  void hand_over(std::vector<Table>& tables);

 private:
  struct Step {
    const Tick& tick;
    std::span<const RuleDistance> measurements;
  };
  struct View {
    const State& state;
    double utility;
  };
  static Columns<Step> step_columns(const Scenario& scenario);
  static Columns<View> trace_columns(const World& world);

  Columns<Step> step_columns_;
  Columns<View> trace_columns_;
  GrowingTable steps_;
  GrowingTable physical_;
  GrowingTable digital_;
};

}  // namespace dronetwin
