#include "studies/infer/events.hpp"

#include "io/text/input_error.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {

Table simulated_events(const devs::CoupledModel& model, std::span<const double> values,
                       double until) {
  const auto output_of = [&](const devs::Event& event) {
    return model.components[event.component].states[event.state].output;
  };
  const Columns<devs::Event> columns{
      {"time", [](const devs::Event& event) { return event.time; }},
      {"component",
       [&](const devs::Event& event) { return model.components[event.component].name; }},
      {"event", output_of}};
  Table table{"simulated", names_of(columns)};
  std::size_t transitions = 0;
  devs::simulate(model, values, [&](const devs::Event& event) {
    if (event.time > until * (1 + 1e-10)) return false;  // rounding leaves out none at the end
    if (++transitions > kMostEvents)
      throw InputError("by then the model makes more than the limit of " +
                       counted(kMostEvents, "transition"));
    if (!output_of(event).empty()) table.rows.push_back(row_of(columns, event));
    return true;
  });
  return table;
}

}  // namespace dronetwin
