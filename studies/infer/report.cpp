#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "io/scene/write.hpp"
#include "io/text/strings.hpp"
#include "io/text/text_table.hpp"
#include "studies/infer/fit_notes.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/study.hpp"
#include "studies/report.hpp"

namespace dronetwin {
namespace {

Report report_inference(const std::string& subject, const ModelFile& file,
                        const InferenceSettings& settings, const Inference& inference) {
  const std::string_view method = kMethodNames[static_cast<std::size_t>(settings.method)];
  Report report;
  Json& summary = report.summary;
  summary.update(
      {{"method", method},
       {"parameters", Json::object()},
       {"distance", inference.distance},
       {"evaluations", inference.evaluations},
       {"undetermined", Json::array()},
       {"at_range_end", Json::array()},
       {"settings", {{"seed", settings.seed}, {"most_evaluations", settings.most_evaluations}}},
       {"explained", inference.agreement.explained()},
       {"start", kStartNames[static_cast<std::size_t>(inference.start)]},
       {"evaluations_in_all", inference.evaluations_in_all}});
  if (inference.policy) summary["settings"]["learning_rate"] = settings.ppo.learning_rate;
  TableRows rows;
  for (std::size_t i = 0; i < inference.values.size(); ++i) {
    const std::string& name = file.model.unknowns[i].name;
    const bool undetermined = std::ranges::count(inference.undetermined, i) > 0;
    summary["parameters"][name] = typed_json(exact(inference.values[i]));
    if (undetermined) summary["undetermined"].push_back(name);
    const devs::Unknown& range = file.model.unknowns[i];
    const bool at_end = inference.distance > 0 && std::min(inference.values[i] - range.low,
                                                           range.high - inference.values[i]) <
                                                      1e-3 * (range.high - range.low);
    if (at_end) summary["at_range_end"].push_back(name);
    rows.push_back({name,
                    fmt::format("{:.{}f}", inference.values[i], settings.whole_numbers ? 0 : 4),
                    undetermined ? "the trace does not determine this"
                    : at_end     ? "at an end of its range: check the range, and the trace's unit"
                                 : ""});
  }
  const std::string title =
      fmt::format("{}: a distance of {:.4g} after {} by {}", printable(subject), inference.distance,
                  counted(inference.evaluations, "evaluation"), method);
  report.text =
      title + "\n\n" + text_table(rows, "lrl") + "\n" +
      paragraph_text(fmt::format(
          "With these values, the model explains {} of the events. The distance is between its "
          "events and the observed ones, and each evaluation is one simulation.",
          explained_percent(inference)));
  report.figures.push_back({"learning.svg", learning_figure(title, inference)});
  report.documents.push_back({"model.yaml", file.with_values(inference.values)});
  if (inference.policy) report.documents.push_back({"policy.yaml", policy_yaml(*inference.policy)});
  return report;
}

}  // namespace

Report report_of(const InferRequest& request, const Inference& result) {
  Report report = report_inference(request.label, request.file, request.settings, result);
  report.note(request.origin.notes);
  report.note(start_notes(request, result));
  report.note(fit_notes(
      result,
      request.settings.start
          ? "Check --start, the model, its ranges and --model-unit"
          : "Check the model, its ranges and --model-unit; the system may keep no fixed times"));
  return report;
}

Report report_of(const SimulationRequest& /*request*/, const Table& result) {
  Report report{.text = csv_text(result), .tables = {result}};
  report.summary["events"] = result.rows.size();
  return report;
}

Report report_of(const ImportanceRequest& request, const ImportanceResult& result) {
  const auto& [file, inference, informed, before, after] = result;
  Report report = report_inference(request.scene.label, file, request.settings, inference);
  report.note(fit_notes(inference, "The spells may change during the run; --steps ends it sooner"));
  report.note(request.origin.notes);
  report.summary["settings"].update(settings_json(request.scene.scenario));
  report.summary.update({{"updates_before", before.updates},
                         {"updates_after", after.updates},
                         {"deviation_before", before.deviation},
                         {"deviation_after", after.deviation}});
  report.documents.push_back({"scene.yaml", scenario_yaml(informed)});
  const auto row = [](const char* name, const Metrics& metrics) {
    return std::vector<std::string>{name, grouped(metrics.updates), share_text(metrics.deviation)};
  };
  report.text += "\n" + text_table({{"the twin", "updates", "deviation"},
                                    row("with its old values", before),
                                    row("with these values", after)},
                                   "lr");
  return report;
}

}  // namespace dronetwin
