#include "studies/infer/model_file.hpp"

#include <fmt/format.h>

#include <map>

#include "io/text/yaml.hpp"
#include "studies/infer/model_tree.hpp"

namespace dronetwin {
namespace {

std::string block_yaml(const Field& value, const std::map<std::string, double>& replaced) {
  if (const auto found = replaced.find(value.place().key); found != replaced.end())
    return " " + yaml_number(found->second) + "\n";
  const auto inside = replaced.lower_bound(value.place().key + ".");
  if (!value.place().key.empty() &&
      (inside == replaced.end() || !inside->first.starts_with(value.place().key + ".")))
    return " " + flow_yaml(value) + "\n";
  std::string text;
  for (const auto& [key, child] : value.entries())
    text += flow_yaml(Field(key, {})) + ":" + block_yaml(child, replaced);
  return value.place().key.empty() ? text : "\n" + indented(text, "  ");
}

}  // namespace

ModelFile::ModelFile(const Source& source)
    : document(
          parse_yaml(source, std::to_array<LongKey>({{"components"}, {"states"}, {"couplings"}}))) {
  check_format(document, kModelFormat);
  read_model_tree(document, model, range_keys);
}

std::string ModelFile::with_values(std::span<const double> values) const {
  std::map<std::string, double> replaced;
  for (std::size_t i = 0; i < values.size(); ++i) replaced[range_keys[i]] = values[i];
  return block_yaml(document, replaced);
}

void ModelFile::refuse_loops(std::span<const double> values, double until) const {
  constexpr std::size_t kMostTransitions = 1'000'000;
  std::size_t transitions = 0;
  const auto loop = devs::simulate(model, values, [&](const devs::Event& event) {
    return event.time <= until && ++transitions < kMostTransitions;
  });
  if (!loop) return;
  const devs::Component& component = model.components[loop->component];
  throw InputError(
      {document.place().file},
      fmt::format("the model loops without time passing, at time {:.6g}, through the state {} of "
                  "{}; expected a time advance above 0 somewhere in that loop",
                  loop->time, in_quotes(component.states[loop->state].name),
                  in_quotes(component.name)));
}

}  // namespace dronetwin
