#include "studies/sweep/growing_summary.hpp"

#include <utility>

#include "io/text/yaml.hpp"

namespace dronetwin {

GrowingSummary::GrowingSummary(const SweepJob& job, const Json& more, OutputFolder* folder)
    : summary_(new_summary()), file_(folder == nullptr ? nullptr : &folder->add("summary.json")) {
  summary_["runs"] = job.size();
  summary_["experiment"] = experiment_json(job.scenarios().experiment());
  summary_.update(more);
  if (file_ == nullptr) return;
  file_->keep_readable();
  const std::string text = json_text(summary_);
  file_->write(text.substr(0, text.rfind("\n}")) + ",\n  \"results\": [");
}

void GrowingSummary::add(Json result) {
  if (file_ == nullptr) return summary_["results"].push_back(std::move(result));
  const std::string text = indented(json_text(result), "    ");
  file_->write(std::exchange(empty_, false) ? "\n" : ",\n");
  file_->write(std::string_view(text).substr(0, text.size() - 1));
}

void GrowingSummary::hand_over(SweepResult& result, const Json& more) {
  if (file_ != nullptr)
    file_->write(more.empty() ? "\n  ]\n}\n" : "\n  ]," + json_text(more).substr(1));
  summary_.update(more);
  result.summary = std::move(summary_);
  result.summary_draft = file_;
}

}  // namespace dronetwin
