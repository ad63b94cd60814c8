#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>

#include "io/scene/describe.hpp"
#include "io/scene/write.hpp"
#include "io/text/text_table.hpp"
#include "studies/audit/charts.hpp"
#include "studies/audit/study.hpp"
#include "studies/report.hpp"

namespace dronetwin {
namespace {

std::string meaning_of(std::string_view way) {
  if (way == "too high") return "too high (the real outcome tends to fall below its simulations)";
  if (way == "too low") return "too low (the real outcome tends to lie above its simulations)";
  if (way == "too sure")
    return "too sure (the real outcome falls at or beyond the edges of its simulations too often)";
  return "too vague (its simulations spread more widely than real outcomes do)";
}

Json audit_json(const Audit& audit) {
  const auto test = [](const TestResult& result) {
    return Json{{"statistic", result.statistic}, {"p", result.p}};
  };
  const auto stretch = [](const Audit::Stretch& window) {
    return Json{{"first", window.first}, {"last", window.last}, {"p", window.p}};
  };
  Json json{{"decisions", audit.ranks.size()},
            {"misaligned", audit.misaligned},
            {"errs", audit.errs},
            {"verdict", describe(audit)},
            {"ks", test(audit.ks)},
            {"ad", test(audit.ad)},
            {"chart",
             {{"alarm", !audit.outside.empty()},
              {"low", audit.chart_limit},
              {"high", 1 - audit.chart_limit},
              {"outside", audit.outside}}},
            {"window",
             {{"alpha", audit.window_alpha},
              {"first_alarm", audit.first_alarm ? stretch(*audit.first_alarm) : Json()},
              {"tests", Json::array()}}}};
  for (const Audit::Stretch& window : audit.windows)
    json["window"]["tests"].push_back(stretch(window));
  return json;
}

TableRows tests_rows(const Audit& audit, const AuditSettings& settings) {
  const auto row = [&](const char* name, const TestResult& test) {
    return std::vector<std::string>{name, share_text(test.statistic), fmt::format("{:.3g}", test.p),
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
  return rows;
}

Table ranks_table(const AuditResult& result) {
  const Columns<std::size_t> columns{
      {"decision", [](std::size_t i) { return i + 1; }},
      {"observed", [&](std::size_t i) { return result.decisions[i].observed; }},
      {"simulated_mean", [&](std::size_t i) { return result.decisions[i].simulated_mean; }},
      {"rank", [&](std::size_t i) { return result.audit.ranks[i]; }}};
  return table_of("ranks", columns, std::views::iota(std::size_t{0}, result.decisions.size()));
}

}  // namespace

std::string describe(const Audit& audit) {
  std::string ways;
  for (const std::string_view way : audit.errs)
    ways += (ways.empty() ? "" : " and ") + meaning_of(way);
  const std::string stretch =
      audit.first_alarm
          ? fmt::format("decisions {} to {}", audit.first_alarm->first, audit.first_alarm->last)
          : "";
  if (audit.misaligned)
    return fmt::format("Misaligned: the twin is {}.{}", ways,
                       stretch.empty() ? "" : " It first shows in " + stretch + ".");
  if (audit.first_alarm)
    return fmt::format("No systematic error overall, but in {} the twin is {}.", stretch, ways);
  return fmt::format("No systematic error found in {}. A small one would take more to show.",
                     counted(audit.ranks.size(), "decision"));
}

Report report_of(const AuditRequest& request, const AuditResult& result) {
  const auto& [decisions, audit] = result;
  const AuditSettings& settings = request.settings;
  const std::optional<NamedScenario>& scene = request.scene;
  const auto [fewest, most] = std::ranges::minmax(decisions, {}, &Decision::replications);
  const std::string subject =
      scene ? scene->label + ", " + describe_worlds(scene->scenario) : request.file;
  const std::string title = fmt::format(
      "{}: {}, {} each", printable(subject), counted(decisions.size(), "decision"),
      (fewest.replications < most.replications ? grouped(fewest.replications) + " to " : "") +
          counted(most.replications, "replication"));
  Report report;
  Json& summary = report.summary;
  summary.update(audit_json(audit));
  summary["settings"] = {{"alpha", settings.alpha},
                         {"rank", kRankNames[static_cast<std::size_t>(settings.rank)]},
                         {"window", settings.window},
                         {"seed", settings.seed},
                         {"replications", most.replications}};
  if (scene) {
    summary["scene"] = scene->label;
    summary["settings"]["horizon"] = request.plan.horizon;
    summary["settings"].update(settings_json(scene->scenario));
  }
  report.note(request.origin.notes);
  const TableRows tests = tests_rows(audit, settings);
  const std::string method = fmt::format(
      "For each decision, the real outcome is ranked among those that the twin simulated. If the "
      "twin's model is right, every rank is as likely as any other. A test raises an alarm if its "
      "p is below {}.",
      settings.alpha);
  report.text = title + "\n\n" + paragraph_text(method) + "\n" + text_table(tests, "lrrl") + "\n" +
                paragraph_text(describe(audit));
  report.tables.push_back(ranks_table(result));
  Page& page = report.page.emplace(title, "ranks.csv has the rank of each decision.");
  page.paragraph(describe(audit), true);
  page.paragraph(method);
  page.table(tests);
  report.show("audit.svg",
              {.title = title, .subtitle = describe(audit), .charts = audit_charts(audit)});
  report.show_notes();
  return report;
}

}  // namespace dronetwin
