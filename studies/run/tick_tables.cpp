#include "studies/run/tick_tables.hpp"

#include <fmt/format.h>

namespace dronetwin {

TickTables::TickTables(const Lockstep& worlds, OutputFolder* folder)
    : step_columns_(step_columns(worlds.scenario())),
      trace_columns_(trace_columns(worlds.physical_world())),
      steps_("steps", names_of(step_columns_), folder),
      physical_("physical", names_of(trace_columns_), folder),
      digital_("digital", names_of(trace_columns_), folder) {}

Columns<TickTables::Step> TickTables::step_columns(const Scenario& scenario) {
  const ManagerSettings& manager = scenario.manager;
  // A change on the way may leave fewer rules.
  const auto distance = [](std::size_t rule) {
    return [rule](const Step& step) {
      return rule < step.measurements.size() ? step.measurements[rule].distance : Cell();
    };
  };
  Columns<Step> columns{
      {"time", [](const Step& step) { return step.tick.time; }},
      {"utility_physical", [](const Step& step) { return step.tick.utility_physical; }},
      {"utility_digital", [](const Step& step) { return step.tick.utility_digital; }},
      {"distance", distance(0)},
      {"updated", [](const Step& step) { return step.tick.updated; }}};
  for (std::size_t rule = 1; rule < manager.rules.size(); ++rule)
    columns.push_back({fmt::format("distance_{}", rule + 1), distance(rule)});
  const auto add = [&](const char* name, auto Tick::*part) {
    columns.push_back({name, [part](const Step& step) { return step.tick.*part; }});
  };
  if (manager.twin->has_members()) {
    add("band_low", &Tick::band_low);
    add("band_high", &Tick::band_high);
  }
  add("utility_updated", &Tick::utility_updated);
  add("arrived", &Tick::arrived);
  add("lost", &Tick::lost);
  columns.push_back(
      {"threshold", [](const Step& step) { return step.measurements.front().threshold; }});
  if (scenario.measure->kind == Measure::Kind::ahead) add("utility_ahead", &Tick::measured);
  if (scenario.measure->kind == Measure::Kind::of_states) add("error", &Tick::measured);
  add("age", &Tick::age);
  return columns;
}

Columns<TickTables::View> TickTables::trace_columns(const World& world) {
  Columns<View> columns{{"time", [](const View& view) { return view.state.time; }},
                        {"utility", [](const View& view) { return view.utility; }}};
  const auto add = [&](std::string_view kind, Id id, const auto& position_in) {
    for (const auto& [axis, member] : {std::pair('x', &Vec2::x), {'y', &Vec2::y}}) {
      columns.push_back(
          {fmt::format("{}{}_{}", kind, id, axis), [position_in, along = member](const View& view) {
             const std::optional<Vec2> position = position_in(view.state);
             return position ? Cell(*position.*along) : Cell();
           }});
    }
  };
  const auto add_object = [&](Index key) {
    add("object", world.object_id(key), [key](const State& state) {
      const Index place = state.roster.place(key);
      return place == kNoIndex ? std::nullopt : std::optional(state.objects[place]);
    });
  };
  for (Index i = 0; i < world.drone_count(); ++i)
    add("drone", world.drones[i].id, [i](const State& state) { return state.drones[i]; });
  for (Index key = 0; key < world.object_count(); ++key) add_object(key);
  for (const RecordedTrack& track :
       world.recording ? world.recording->tracks() : std::span<const RecordedTrack>())
    add_object(track.id);
  return columns;
}

void TickTables::add_forecast(const Lockstep& worlds) {
  physical_.add(row_of(trace_columns_, {worlds.physical(), utility(worlds.physical())}));
  digital_.add(row_of(trace_columns_, {worlds.digital(), worlds.twin().forecast().utility}));
}

void TickTables::add_tick(const Lockstep& worlds, const Tick& tick) {
  steps_.add(row_of(step_columns_, {tick, worlds.measurements()}));
}

void TickTables::hand_over(std::vector<Table>& tables) {
  for (GrowingTable* table : {&steps_, &physical_, &digital_}) table->hand_over(tables);
}

}  // namespace dronetwin
