#include "io/scene/arguments.hpp"

namespace dronetwin {

void refuse_scenario_flags(const Arguments& arguments, std::initializer_list<const char*> also,
                           std::initializer_list<std::string_view> except) {
  std::vector<std::string> flags(also.begin(), also.end());
  flags.emplace_back("--condition");
  for (const Shorthand& shorthand : kShorthands) flags.emplace_back(shorthand.flag);
  flags.emplace_back("--set");
  for (const std::string& flag : flags) {
    if (arguments.has(flag) && !find_name({except.begin(), except.size()}, flag))
      throw InputError(flag + " goes only with --scene");
  }
}

std::vector<Edit> scenario_edits(const Arguments& arguments) {
  std::vector<Edit> edits;
  if (const auto condition = arguments.find("--condition"))
    edits.push_back({"threats", *condition});
  for (const Shorthand& shorthand : kShorthands) {
    if (const auto value = arguments.find(shorthand.flag)) edits.push_back({shorthand.key, *value});
  }
  for (const Field& assignment : arguments.all("--set")) edits.push_back(parse_edit(assignment));
  return edits;
}

NamedScenario scenario_from(const Arguments& arguments) {
  const std::vector<Edit> edits = scenario_edits(arguments);
  const std::optional<Field> name = arguments.find(arguments.has("--scene") ? "--scene" : "SCENE");
  NamedScenario named = name && name->contents() != nullptr
                            ? load_scenario(*name)
                            : load_scenario(name ? name->text() : kDefaultScene);
  named.scenario = edited(named.scenario, edits, named.label);
  return named;
}

}  // namespace dronetwin
