#include "cli/results_folder.hpp"

#include <nlohmann/json.hpp>

#include "cli/console.hpp"
#include "io/chart/svg.hpp"

namespace dronetwin {

ResultsFolder::ResultsFolder(ResultKind kind, const Arguments& arguments) : arguments_(arguments) {
  if (!arguments.has("--out")) return;
  Json given{{"command", name_of(kind)}};
  for (const auto& [name, values] : arguments.given()) {
    if (name == "--out" || name == "--force" || name == "--json" || name == "--threads") continue;
    for (const Field& value : values) given[name].push_back(as_utf8(value.text()));
  }
  folder_.emplace(arguments.at("--out").text(), Identity{kind, json_text(given)},
                  arguments.has("--force"));
}

void ResultsFolder::add(std::string_view name, std::string_view text) {
  if (folder_) folder_->add(name, text);
}

void ResultsFolder::add(std::string_view name, const Figure& figure) {
  if (folder_) folder_->add(name, figure_svg(figure));
}

void ResultsFolder::finish(const Json& summary, std::string_view text) {
  add("summary.json", json_text(summary));
  if (folder_) folder_->commit();
  print_result(arguments_, summary, text);
}

}  // namespace dronetwin
