#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_line.hpp"
#include "cli/results_folder.hpp"
#include "cli/scenario_flags.hpp"
#include "io/audit/report.hpp"
#include "io/run/charts.hpp"
#include "io/scene/write.hpp"
#include "io/text/csv.hpp"

namespace dronetwin {
namespace {

std::string audit_text(const std::string& title, const Audit& audit,
                       const AuditSettings& settings) {
  const auto row = [&](const char* name, const TestResult& test) {
    return std::vector<std::string>{name, fmt::format("{:.4f}", test.statistic),
                                    fmt::format("{:.3g}", test.p),
                                    test.p < settings.alpha ? "alarm" : ""};
  };
  TableRows rows{{"test", "statistic", "p"},
                 row("Anderson-Darling", audit.ad),
                 row("Kolmogorov-Smirnov", audit.ks),
                 {"control chart", fmt::format("{} outside", audit.outside.size()), "",
                  audit.outside.empty() ? "" : "alarm"}};
  if (!audit.windows.empty()) {
    rows.push_back(
        {fmt::format("worst window of {}", settings.window), "",
         fmt::format("{:.3g}", std::ranges::min(audit.windows, {}, &Audit::Stretch::p).p),
         audit.first_alarm ? "alarm" : ""});
  }
  std::string text = title + "\n\n" + text_table(rows, "lrrl") + "\n";
  for (const std::string& line : wrapped(describe(audit), 100)) text += line + "\n";
  return text;
}

void run_audit(const Arguments& arguments) {
  const ThreadLimit threads = thread_limit_from(arguments);
  if (arguments.has("FILE") == arguments.has("--scene"))
    throw InputError("expected either a CSV file, or --scene SCENE");
  AuditSettings settings;
  settings.alpha = arguments.number("--alpha", positive_up_to(0.5), settings.alpha);
  settings.window = arguments.whole("--window", 8, kMostDecisions, settings.window);
  settings.seed = arguments.whole("--seed", 0, kLargestWhole, settings.seed);
  if (const auto rank = arguments.find("--rank"))
    settings.rank = static_cast<RankKind>(rank->choice("rank", kRankNames));

  std::vector<Decision> decisions;
  std::optional<NamedScenario> scene;
  DroneAudit plan;
  if (const auto file = arguments.find("FILE")) {
    refuse_scenario_flags(arguments, {"--decisions", "--replications", "--horizon"},
                          {"--seed", "--window"});
    std::vector<std::string> ignored;
    for (const Field& name : arguments.all("--ignore")) ignored.push_back(as_utf8(name.text()));
    decisions = read_decisions(read_source(file->text(), kLargestCsv), ignored);
  } else {
    scene = scenario_from(arguments.without("--window"));
    settings.seed = scene->scenario.seed;
    plan = {arguments.whole("--decisions", 1, kMostDecisions, plan.decisions),
            arguments.whole("--replications", 1, 1e6, plan.replications),
            arguments.whole("--horizon", 1, 1e6, plan.horizon)};
  }
  ResultsFolder results(ResultKind::audit, arguments);
  if (scene) decisions = drone_decisions(scene->scenario, plan, progress_line("replications"));
  const Audit audit = audit_decisions(decisions, settings);

  const std::string subject = scene ? scene->label + ", " + describe(scene->scenario.threats)
                                    : as_utf8(arguments.at("FILE").text());
  const std::string title =
      fmt::format("{}: {}, {} each", printable(subject), counted(decisions.size(), "decision"),
                  counted(decisions.front().replications, "replication"));
  Json summary = new_summary();
  summary.update(audit_json(audit));
  summary["settings"] = {{"alpha", settings.alpha},
                         {"rank", kRankNames[static_cast<std::size_t>(settings.rank)]},
                         {"window", settings.window},
                         {"seed", settings.seed},
                         {"replications", decisions.front().replications}};
  if (scene) {
    summary["scene"] = scene->label;
    summary["settings"]["horizon"] = plan.horizon;
    summary["settings"].update(settings_json(scene->scenario));
  }
  results.add("ranks.csv", ranks_csv(decisions, audit));
  results.add("audit.svg",
              {.title = title, .subtitle = describe(audit), .charts = audit_charts(audit)});
  results.finish(summary, audit_text(title, audit, settings));
}

}  // namespace

Command audit_command() {
  return {
      .name = "audit",
      .summary = "Test a twin for systematic error, by the ranks of what was observed",
      .example =
          "dronetwin audit decisions.csv --out audit\n  dronetwin audit --scene scene4 --set "
          "threats.hidden.range=8",
      .options =
          {{"FILE", "",
            "A CSV file with a row a decision: a column observed, and replications in the others"},
           {"--ignore", "COLUMN", "A column that is no replication, such as a date",
            Option::Use::repeatable},
           {"--alpha", "A", "The rate of false alarms (0.05)"},
           {"--rank", "KIND", "randomised, or the paper's plain"},
           {"--window", "W", "Decisions in the sliding window (25)"},
           {"--seed", "S", "Decides the randomised ranks, and the run of a scene"},
           scene_option("--scene"),
           condition_option(),
           set_option(),
           {"--decisions", "J", "Of a scene (100)"},
           {"--replications", "N", "Of each of those (199)"},
           {"--horizon", "H", "The ticks that each predicts (20)"},
           threads_option(),
           out_option("the summary, the ranks and their chart"),
           force_option()},
      .run = run_audit};
}

}  // namespace dronetwin
