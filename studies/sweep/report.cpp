#include "studies/sweep/report.hpp"

#include <fmt/format.h>

#include "studies/fronts/page.hpp"
#include "studies/sweep/study.hpp"

namespace dronetwin {
namespace {

std::string definitions(const SweepJob& job) {
  const Measure& measure = job.scenarios().measure();
  return fmt::format(
      "The deviation is the mean gap in utility between the two worlds, with each tick scored "
      "after its update. The forecast deviation scores each tick before its update, as the twin "
      "predicted it. {}An error is called free if it is that of the replica twin when it is never "
      "updated.",
      measure.is_a_deviation()
          ? ""
          : fmt::format("The measure {} is: {}. ", measure.name, measure.help));
}

}  // namespace

std::string describe(const SweepJob& job) {
  const Scenarios& scenarios = job.scenarios();
  std::string text =
      fmt::format("{}: {}, {}", counted(job.size(), "run"), counted(scenarios.size(), "scenario"),
                  counted(scenarios.experiment().seeds.count, "seed"));
  for (const KeyAxis& axis : scenarios.experiment().keys) {
    if (axis.texts.size() == 1)
      text += fmt::format(", {} {}", axis.key, shortened(axis.texts.front(), 30));
  }
  if (scenarios.size() > kMostScenariosShown)
    text += fmt::format(". The first {} scenarios are shown; summary.json has them all",
                        kMostScenariosShown);
  return text;
}

Page sweep_page(const SweepJob& job, const std::string& question) {
  return {job.scenarios().experiment().name + ": " + question,
          "experiment.yaml repeats this sweep."};
}

Report report_of(const SweepRequest& request, const SweepResult& result) {
  const SweepJob& job = *request.job;
  Report report{.summary = result.summary, .notes = result.notes, .tables = result.tables};
  report.text =
      printable(describe(job)) +
      (result.done_before > 0 ? fmt::format(". {} were done before", grouped(result.done_before))
                              : "") +
      ".\n";
  if (job.scenarios().experiment().update_study) {
    report_strategies(job, result, report);
  } else {
    report.page = sweep_page(job, "which checker, at which threshold?");
    const std::string behaviours = report_behaviours(result.behaviours, report);
    report_findings(result.findings, request.budget, describe(job) + ". " + definitions(job),
                    report);
    report.text.insert(0, behaviours);
  }
  report.show_notes();
  if (result.folder.empty()) return report;
  report.summary_file = result.folder / "summary.json";
  report.summary_draft = result.summary_draft;
  report.text_once_saved =
      fmt::format("The report is {}\n", printable((result.folder / "report.html").string()));
  return report;
}

}  // namespace dronetwin
