#include "cli/options.hpp"

#include "io/scene/settings.hpp"

namespace dronetwin {

Option scene_option(std::string name) {
  const char* value = name.starts_with('-') ? "SCENE" : "";
  return {std::move(name), value,
          "A built-in scene (see scene list), a YAML or XML file, or a file of tracks"};
}

Option condition_option() {
  return {"--condition", "C",
          "The threats: none; I, a wrong heading and other choices; or II, a wrong heading and "
          "guessed positions"};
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

std::vector<Option> with_table_options(std::vector<Option> before,
                                       const std::vector<Option>& after) {
  before.insert(
      before.end(),
      {{"--skip-missing", "",
        "Leave out values that are empty, NA, NaN, null, unavailable or unknown"},
       {"--where", "COLUMN=VALUE", "Read only the rows with this value", Option::Use::repeatable},
       {"--decimal", "MARK", "point or comma, where a file does not show it"},
       {"--dates", "ORDER", "dmy, mdy or ymd, where a file does not show it"},
       {"--time-unit", "UNIT[,...]",
        "What numeric times count, for all files or for each: ns, us, ms, s, min, h or d"},
       {"--keep-totals", "", "Take a last row such as Total for values"}});
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

}  // namespace dronetwin
