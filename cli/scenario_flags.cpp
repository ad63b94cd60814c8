#include "cli/scenario_flags.hpp"

#include "io/scene/settings.hpp"

namespace dronetwin {

Option scene_option(std::string name) {
  const char* value = name.starts_with('-') ? "SCENE" : "";
  return {std::move(name), value, "A built-in scene (see scene list), or a YAML or XML file"};
}

Option condition_option() {
  return {"--condition", "C", "The threats: none, I (T1 and T3) or II (T1 and T2)"};
}

Option set_option() {
  return {"--set", "KEY=VALUE", "Any dotted key of the scene format, applied last",
          Option::Use::repeatable};
}

Option out_option(std::string_view contents) {
  return {"--out", "DIR", "A folder for " + std::string(contents)};
}

Option force_option() { return {"--force", "", "Replace other results in that folder"}; }

Option threads_option() { return {"--threads", "N", "At most this many; by default one a core"}; }

ThreadLimit thread_limit_from(const Arguments& arguments) {
  return ThreadLimit(arguments.whole<std::size_t>("--threads", 1, 4096, thread_count()));
}

std::vector<Option> with_scenario_options(std::vector<Option> before,
                                          const std::vector<Option>& after) {
  before.push_back(condition_option());
  for (const Shorthand& shorthand : kShorthands) {
    const Setting& row = setting(shorthand.key);
    const std::string choices = row.kind == Setting::Kind::choice ? ": " + row.allowed() : "";
    before.push_back({shorthand.flag, shorthand.value, std::string(row.help) + choices});
  }
  before.push_back(set_option());
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

void refuse_scenario_flags(const Arguments& arguments, std::initializer_list<const char*> also,
                           std::initializer_list<std::string_view> except) {
  std::vector<std::string> flags(also.begin(), also.end());
  for (const Option& option : with_scenario_options({}, {})) flags.push_back(option.name);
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
  NamedScenario named =
      load_scenario(arguments.text("--scene", arguments.text("SCENE", kDefaultScene)));
  named.scenario = edited(named.scenario, edits, named.label);
  return named;
}

}  // namespace dronetwin
