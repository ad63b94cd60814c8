#include "io/sweep/summary_file.hpp"

#include <nlohmann/json.hpp>

#include "io/text/yaml.hpp"

namespace dronetwin {

SummaryFile::SummaryFile(OutputFolder& folder, const Experiment& experiment, std::uint64_t runs,
                         const Json& more)
    : file_(folder.add("summary.json")) {
  Json head = new_summary();
  head["runs"] = runs;
  head["experiment"] = experiment_json(experiment);
  head.update(more);
  const std::string text = json_text(head);
  file_.write(text.substr(0, text.rfind("\n}")) + ",\n  \"results\": [");
}

void SummaryFile::add(const Json& result) {
  const std::string text = indented(json_text(result), "    ");
  file_.write(std::exchange(empty_, false) ? "\n" : ",\n");
  file_.write(std::string_view(text).substr(0, text.size() - 1));
}

}  // namespace dronetwin
