#include "studies/infer/model_names.hpp"

#include "io/text/strings.hpp"

namespace dronetwin {

ModelNames::ModelNames(const devs::CoupledModel& model,
                       const std::map<std::string, std::string>& renamed)
    : model_(model), renamed_(renamed) {
  for (const devs::Component& part : model.components) {
    for (Vocabulary* known : {&by_component_[part.name], &by_component_[""]}) {
      for (const devs::Phase& phase : part.states) {
        known->states.insert(phase.name);
        if (!phase.output.empty()) known->outputs.insert(phase.output);
        if (phase.output == part.states[phase.next].name) known->announced.insert(phase.output);
      }
    }
  }
}

std::string ModelNames::translated(std::string_view word) const {
  const std::string lower = lowered(trimmed(word));
  const auto found = renamed_.find(lower);
  return found == renamed_.end() ? lower : found->second;
}

std::optional<std::string_view> ModelNames::component(std::string_view word) const {
  const std::string name = translated(word);
  for (const std::string& tried : {name, name.substr(name.find('.') + 1)}) {
    const auto found = by_component_.find(tried);
    if (!tried.empty() && found != by_component_.end()) return found->first;
  }
  return std::nullopt;
}

std::optional<ModelNames::Meaning> ModelNames::meaning(std::string_view sender,
                                                       std::string_view word,
                                                       bool among_states) const {
  const Vocabulary& known = by_component_.at(sender);
  const std::string name = translated(word);
  // An output can stand for several states that look alike in a log.
  if (const auto state = known.states.find(name);
      among_states && state != known.states.end() && !known.announced.contains(name))
    return Meaning{*state, true};
  if (const auto output = known.outputs.find(name); output != known.outputs.end())
    return Meaning{*output};
  return std::nullopt;
}

std::vector<std::string_view> ModelNames::components() const {
  std::vector<std::string_view> names;
  names.reserve(model_.components.size());
  for (const devs::Component& part : model_.components) names.emplace_back(part.name);
  return names;
}

std::vector<std::string_view> ModelNames::words(std::string_view sender, bool among_states) const {
  const Vocabulary& known = by_component_.at(sender);
  std::set<std::string_view> all = known.outputs;
  if (among_states) all.insert(known.states.begin(), known.states.end());
  return {all.begin(), all.end()};
}

std::size_t ModelNames::most_at_once(std::string_view sender, std::string_view event) const {
  std::size_t most = 0;
  for (const devs::Component& part : model_.components) {
    if (!sender.empty() && sender != part.name) continue;
    bool after_waiting = false;
    for (const devs::Phase& phase : part.states) {
      if (phase.output != event) continue;
      most += phase.time_advance == 0 ? 1 : 0;
      after_waiting = after_waiting || phase.time_advance > 0;
    }
    most += after_waiting ? 1 : 0;
  }
  return most;
}

}  // namespace dronetwin
