#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_line.hpp"
#include "cli/results_folder.hpp"
#include "cli/scenario_flags.hpp"
#include "io/infer/events.hpp"
#include "io/infer/learning.hpp"
#include "io/infer/model_file.hpp"
#include "io/scene/write.hpp"
#include "studies/infer/importance.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

InferenceSettings inference_settings(const Arguments& arguments, std::size_t unknowns) {
  InferenceSettings settings;
  if (arguments.has("--policy") || arguments.has("--learning-rate"))
    settings.method = InferenceMethod::ppo;
  if (const auto method = arguments.find("--method")) {
    const auto chosen = static_cast<InferenceMethod>(method->choice("method", kMethodNames));
    if (chosen < settings.method)
      method->expected("ppo, which --policy and --learning-rate are for");
    settings.method = chosen;
  }
  settings.seed = arguments.whole("--seed", 0, kLargestWhole, settings.seed);
  settings.most_evaluations = arguments.whole("--evaluations", 1, 1e9, settings.most_evaluations);
  settings.ppo.learning_rate =
      arguments.number("--learning-rate", {0, 1}, settings.ppo.learning_rate);
  if (const auto file = arguments.find("--policy"))
    settings.policy = read_policy(read_source(file->text()), unknowns);
  return settings;
}

/// Adds the model, the policy and the curve to the folder. Gives the summary, and the text for a
/// person.
std::pair<Json, std::string> report_inference(const std::string& subject, const ModelFile& file,
                                              const InferenceSettings& settings,
                                              const Inference& inference, ResultsFolder& results) {
  const std::string_view method = kMethodNames[static_cast<std::size_t>(settings.method)];
  Json summary = new_summary();
  summary.update(
      {{"method", method},
       {"parameters", Json::object()},
       {"distance", inference.distance},
       {"evaluations", inference.evaluations},
       {"undetermined", Json::array()},
       {"at_range_end", Json::array()},
       {"settings", {{"seed", settings.seed}, {"most_evaluations", settings.most_evaluations}}}});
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
  results.add("model.yaml", file.with_values(inference.values));
  results.add("learning.svg", learning_figure(title, inference));
  if (inference.policy) results.add("policy.yaml", policy_yaml(*inference.policy));
  return {summary, title + "\n\n" + text_table(rows, "lrl")};
}

void simulate_model(const Arguments& arguments, const ModelFile& file) {
  const Field until = arguments.at("--simulate");
  if (!file.model.unknowns.empty())
    until.fail("the model has unknown time advances, such as " + file.model.unknowns[0].name +
               "; expected numbers in place of its ranges");
  const double end = until.number({0, 1e12});
  file.refuse_loops({}, end);
  const std::string events = simulated_events_csv(file.model, {}, end);
  ResultsFolder results(ResultKind::simulation, arguments);
  results.add("simulated.csv", events);
  Json summary = new_summary();
  summary["events"] = std::ranges::count(events, '\n') - 1;
  results.finish(summary, events);
}

void refuse_distant_trace(const devs::CoupledModel& model,
                          std::span<const ObservedEvents> observed) {
  constexpr std::size_t kMostTransitions = 10'000;
  double first = devs::kNever;
  for (const ObservedEvents& events : observed) first = std::min(first, events.times.front());
  Candidate slowest;
  for (const devs::Unknown& unknown : model.unknowns) slowest.push_back(unknown.high);
  std::size_t transitions = 0;
  devs::simulate(model, slowest, [&](const devs::Event& event) {
    return event.time < first && ++transitions < kMostTransitions;
  });
  if (transitions == kMostTransitions)
    throw InputError(
        fmt::format("the trace begins at time {}, far beyond the model's start; expected times "
                    "that count from 0, in the model's unit",
                    exact(first)));
}

void infer_from_trace(const Arguments& arguments) {
  refuse_scenario_flags(arguments, {}, {"--seed"});
  const NamedSource named = open_named(kModels, arguments.at("MODEL"));
  const ModelFile file(named.source);
  if (arguments.has("--simulate")) return simulate_model(arguments, file);
  const std::vector<ObservedEvents> observed =
      read_events(open_named(kTraces, arguments.at("--trace")).source, file.model);
  double end = 0;
  for (const ObservedEvents& events : observed) end = std::max(end, events.times.back());
  Candidate middle;
  for (const devs::Unknown& unknown : file.model.unknowns)
    middle.push_back((unknown.low + unknown.high) / 2);
  file.refuse_loops(middle, end);
  if (middle.empty())
    throw InputError(
        {named.source.name},
        "found nothing to infer; expected a time advance given as a range, such as after: [0, 24]");
  refuse_distant_trace(file.model, observed);
  const InferenceSettings settings = inference_settings(arguments, middle.size());
  ResultsFolder results(ResultKind::infer, arguments);
  const Inference inference =
      infer(file.model, observed, settings, progress_line("evaluations at most"));
  file.refuse_loops(inference.values, end);
  const auto [summary, text] = report_inference(named.label, file, settings, inference, results);
  results.finish(summary, text);
}

void infer_importance(const Arguments& arguments) {
  constexpr Time kLatestEnd = 100'000;
  if (arguments.has("--trace") || arguments.has("--simulate"))
    throw InputError("--trace and --simulate go with a model, not with --scene");
  const auto [label, scenario] = scenario_from(arguments);
  if (scenario.scene.time + scenario.steps > kLatestEnd)
    throw InputError("the run ends after the limit of time " + grouped(kLatestEnd) +
                     ", since the model is simulated from time 0");
  ModelFile file(open_named(kModels, Field("importance", {})).source);
  InferenceSettings settings = inference_settings(arguments, file.model.unknowns.size());
  settings.whole_numbers = true;
  ResultsFolder results(ResultKind::importance, arguments);
  const ImportanceSightings sightings = watch_importance(scenario, progress_line("steps"));
  const auto saw = [&](const char* change) {
    return std::ranges::count(sightings.changes, change, &ObservedEvents::event) > 0;
  };
  if (!saw("important") || !saw("unimportant"))
    throw InputError(
        "in this run the drones did not see importance both begin and end; try more --steps");
  for (devs::Unknown& unknown : file.model.unknowns) unknown.high = sightings.longest_spell + 1;
  const Inference inference =
      infer(file.model, sightings.changes, settings, progress_line("evaluations at most"));

  // The physical world stays as it was, whether or not the twin has now got it right.
  Scenario informed = scenario;
  const Model real = physical_model(scenario);
  informed.threats.hidden["important_for"] = {&Model::important_for,
                                              static_cast<double>(real.important_for)};
  informed.threats.hidden["unimportant_for"] = {&Model::unimportant_for,
                                                static_cast<double>(real.unimportant_for)};
  informed.scene.model.important_for = static_cast<Time>(inference.values[0]);
  informed.scene.model.unimportant_for = static_cast<Time>(inference.values[1]);
  const Metrics before = run_scenario(scenario);
  const Metrics after = run_scenario(informed);
  auto [summary, text] = report_inference(label, file, settings, inference, results);
  summary["settings"].update(settings_json(scenario));
  summary.update({{"updates_before", before.updates},
                  {"updates_after", after.updates},
                  {"deviation_before", before.deviation},
                  {"deviation_after", after.deviation}});
  results.add("scene.yaml", scenario_yaml(informed));
  const auto row = [](const char* name, const Metrics& metrics) {
    return std::vector<std::string>{name, grouped(metrics.updates),
                                    fmt::format("{:.4f}", metrics.deviation)};
  };
  results.finish(summary, text + "\n" +
                              text_table({{"the twin", "updates", "deviation"},
                                          row("before", before),
                                          row("with these", after)},
                                         "lr"));
}

void run_inference(const Arguments& arguments) {
  if (arguments.has("MODEL") == arguments.has("--scene"))
    throw InputError("expected either a model with --trace, or --scene SCENE");
  arguments.has("MODEL") ? infer_from_trace(arguments) : infer_importance(arguments);
}

}  // namespace

Command infer_command() {
  return {
      .name = "infer",
      .summary = "Find a model's unknown timing from a trace of events",
      .example =
          "dronetwin infer greenhouse --trace greenhouse --out timing\n  dronetwin infer --scene "
          "scene4 --set threats.hidden.important_for=41",
      .options = with_scenario_options(
          {{"MODEL", "", "A DEVS model in YAML, or the built-in greenhouse"},
           {"--trace", "EVENTS.csv",
            "The observed events, with the columns time and event, or the built-in greenhouse"},
           {"--method", "NAME", "search, the default, or ppo"},
           {"--evaluations", "N", "Stop after about this many simulations (1,000,000)"},
           {"--policy", "FILE", "Start PPO from a saved policy.yaml"},
           {"--learning-rate", "X", "PPO's (0.001)"},
           {"--simulate", "UNTIL",
            "Infer nothing, and print the events of a model without unknowns"},
           scene_option("--scene")},
          {out_option("the summary, the model, the learning curve, and the policy or the scene"),
           force_option()}),
      .run = run_inference};
}

}  // namespace dronetwin
