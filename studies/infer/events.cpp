#include "studies/infer/events.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "io/csv/table.hpp"

namespace dronetwin {

std::vector<ObservedEvents> read_events(Source source, const devs::CoupledModel& model) {
  Notes notes;
  const CsvTable table(std::move(source), std::array<std::string_view, 2>{"time", "event"},
                       kMostEvents, {}, notes);
  const std::size_t time = table.column("time");
  const std::size_t event = table.column("event");
  const std::optional<std::size_t> component = table.find_column("component");
  std::map<std::string_view, std::set<std::string_view>> outputs;  // by component; of all under ""
  std::vector<std::string_view> components;
  for (const devs::Component& part : model.components) {
    components.emplace_back(part.name);
    for (const devs::Phase& phase : part.states) {
      if (!phase.output.empty())
        outputs[component ? std::string_view(part.name) : ""].insert(phase.output);
    }
  }

  std::map<std::pair<std::string_view, std::string_view>, std::vector<double>> times;
  const NumberColumn numbers = table.numbers(time);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto choose = [&](std::size_t column, std::string_view what,
                            const std::vector<std::string_view>& names) {
      return names[Field(table.text(row, column), table.place(row, column)).choice(what, names)];
    };
    const std::string_view sender = component ? choose(*component, "component", components) : "";
    const double at = *numbers.values[row];
    if (at < 0 || at > 1e12)
      Field(table.text(row, time), table.place(row, time))
          .expected("a time from 0, at which the model starts, to 1e12");
    times[{sender, choose(event, "event", {outputs[sender].begin(), outputs[sender].end()})}]
        .push_back(at);
  }
  std::vector<ObservedEvents> observed;
  for (auto& [kind, of_kind] : times) {
    std::ranges::sort(of_kind);
    observed.push_back({std::string(kind.second), std::string(kind.first), std::move(of_kind)});
  }
  return observed;
}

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
    if (event.time > until) return false;
    if (++transitions > kMostEvents)
      throw InputError("by then the model makes more than the limit of " +
                       counted(kMostEvents, "transition"));
    if (!output_of(event).empty()) table.rows.push_back(row_of(columns, event));
    return true;
  });
  return table;
}

}  // namespace dronetwin
