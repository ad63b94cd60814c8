#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_line.hpp"
#include "cli/results_folder.hpp"
#include "cli/scenario_flags.hpp"
#include "io/run/charts.hpp"
#include "io/scene/check.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/estimates.hpp"
#include "io/text/series.hpp"
#include "io/whatif/report.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostCandidates = 10'000;

/// Every combination of the values.
std::vector<ModelValues> read_candidates(std::vector<Field> assignments, const Scenario& scenario) {
  if (assignments.empty()) assignments = {Field("team=2,3,4", {}), Field("respond_speed=2,4", {})};
  std::vector<ModelValues> candidates{{}};
  for (const Field& assignment : assignments) {
    const bool bare = assignment.text().find('.') > assignment.text().find('=');
    const auto [key, text] =
        split_assignment(Field((bare ? "model." : "") + assignment.text(), assignment.place()));
    if (!key.starts_with("model."))
      assignment.expected("a key of the model and its values, such as team=2,4");
    const Setting& row = setting("threats.hidden." + key.substr(key.find('.') + 1));
    if (candidates.front().contains(row.name()))
      assignment.fail("the key " + key + " is repeated; expected all its values in one list");
    std::vector<ModelValues> combined;
    for (const double value : read_series(comma_separated(text), row.bounds)) {
      for (const ModelValues& others : candidates) {
        if (combined.size() == kMostCandidates)
          assignment.fail("found more than the limit of " + counted(kMostCandidates, "candidate"));
        Scenario holder{.scene = {}, .threats = {.hidden = others}};
        row.access.set(holder, row.read(Field(exact(value), text.place())));
        combined.push_back(holder.threats.hidden);
      }
    }
    candidates = std::move(combined);
  }
  Scenario tried = scenario;
  for (const ModelValues& values : candidates) {
    tried.scene.model = with_values(scenario.scene.model, values);
    tried.threats.hidden = values;
    tried.threats.hidden.insert(scenario.threats.hidden.begin(), scenario.threats.hidden.end());
    check_settings(tried, "--try");
  }
  return candidates;
}

std::string whatif_text(const WhatIfAnswer& answer) {
  constexpr std::size_t kMostRows = 20;
  TableRows ranking{{"candidate", "predicted utility", "gain", "realised"}};
  for (const RankedCandidate& candidate : answer.ranking) {
    if (ranking.size() > kMostRows && !candidate.values.empty()) continue;
    ranking.push_back({describe(candidate.values), with_margin(candidate.predicted),
                       candidate.values.empty() ? "" : marked_difference(candidate.gain),
                       fmt::format("{:.4f}", candidate.realised)});
  }
  const RankedCandidate& best = answer.ranking.front();
  const std::string table =
      text_table(ranking, "lr") + "\nIntervals are 95%, and * marks a gain that is clear of 0.\n";
  if (best.values.empty())
    return table + "No candidate is predicted to do better, so no command was sent.\n";
  const auto row = [&](const char* name, const Aftermath& aftermath) {
    return std::vector<std::string>{
        fmt::format("{}{}", name, &aftermath == &answer.aftermath() ? " (this run)" : ""),
        fmt::format("{:.4f}", aftermath.utility_physical),
        fmt::format("{:.4f}", aftermath.forecast_deviation), grouped(aftermath.updates),
        aftermath.first_update ? counted(*aftermath.first_update, "tick") : "never"};
  };
  return fmt::format(
      "{}The command \"{}\" {}. Predicted utility {:.4f} (one future varies by {:.4f}), realised "
      "{:.4f}.\n\n{}",
      table, describe(best.values), answer.command_lost ? "was lost" : "arrived",
      best.predicted.mean(), best.predicted.standard_deviation(),
      answer.aftermath().utility_physical,
      text_table({{"the command", "utility", "forecast deviation", "updates", "the first after"},
                  row("arrives", answer.if_delivered),
                  row("is lost", answer.if_lost)},
                 "lr"));
}

void answer_what_if(const Arguments& arguments) {
  const ThreadLimit threads = thread_limit_from(arguments);
  if (const auto steps = arguments.find("--steps"))
    steps->fail("the length of a what-if is set by --at and --horizon");
  const auto [label, scenario] = scenario_from(arguments);
  WhatIfQuestion question;
  question.at = arguments.whole("--at", 0, kMostSteps, question.at);
  question.horizon = arguments.whole("--horizon", 1, 1e6, question.horizon);
  question.seeds = arguments.whole("--seeds", 1, 1e6, question.seeds);
  question.command_loss = arguments.number("--command-loss", {0, 1}, 0);
  question.candidates = read_candidates(arguments.all("--try"), scenario);
  ResultsFolder results(ResultKind::whatif, arguments);
  const WhatIfAnswer answer = ask_what_if(scenario, question, progress_line("steps"));

  Json summary = new_summary();
  summary["scene"] = label;
  summary.update(whatif_json(question, answer));
  summary["settings"] = settings_json(scenario);
  const std::string title =
      fmt::format("{}, {}: the {} after tick {}, from {} of the twin", printable(label),
                  describe(scenario.threats), counted(question.horizon, "step"),
                  grouped(question.at), counted(question.seeds, "fork"));
  results.add("whatif.svg", whatif_figure(title, answer));
  results.finish(summary, title + "\n\n" + whatif_text(answer));
}

}  // namespace

Command whatif_command() {
  return {.name = "whatif",
          .summary = "Try settings on the twin, and apply the best to the physical world",
          .example =
              "dronetwin whatif scene4 --at 300 --try team=2,3,4 --try respond_speed=2,4 "
              "--command-loss 0.5",
          .options = with_scenario_options(
              {scene_option("SCENE"),
               {"--try", "KEY=VALUE[,...]",
                "A key of the model, and the values to try. By default team=2,3,4 and "
                "respond_speed=2,4",
                Option::Use::repeatable},
               {"--at", "T", "Fork the twin after this many ticks (300)"},
               {"--horizon", "H", "The ticks to predict (200)"},
               {"--seeds", "N", "Forks for each candidate (30)"},
               {"--command-loss", "P",
                "The chance that the command never reaches the physical world (0)"}},
              {threads_option(), out_option("the summary and a chart"), force_option()}),
          .run = answer_what_if};
}

}  // namespace dronetwin
