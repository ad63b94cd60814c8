#include <fmt/core.h>

#include "io/scene/arguments.hpp"
#include "studies/infer/events.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/study.hpp"

namespace dronetwin {
namespace {

InferenceSettings inference_settings(std::size_t unknowns, Origin& origin) {
  const Arguments& arguments = origin.arguments.value();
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
    settings.policy = read_policy(origin.read(file->text()), unknowns);
  return settings;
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

void refuse_both_or_neither(const Arguments& arguments) {
  if (arguments.has("MODEL") == arguments.has("--scene"))
    throw InputError("expected either a model with --trace, or --scene SCENE");
}

NamedSource open_model(const Arguments& arguments) {
  refuse_both_or_neither(arguments);
  refuse_scenario_flags(arguments, {}, {"--seed"});
  return open_named(kModels, arguments.at("MODEL"));
}

}  // namespace

InferRequest infer_request(const Arguments& arguments) {
  const NamedSource named = open_model(arguments);
  InferRequest request{.label = named.label,
                       .file = ModelFile(named.source),
                       .origin = {arguments, named.source.files}};
  const ModelFile& file = request.file;
  Source trace = open_named(kTraces, arguments.at("--trace")).source;
  request.origin.files.merge(trace.files);
  request.observed = read_events(std::move(trace), file.model);
  Candidate middle;
  for (const devs::Unknown& unknown : file.model.unknowns)
    middle.push_back((unknown.low + unknown.high) / 2);
  file.refuse_loops(middle, last_time(request.observed));
  if (middle.empty())
    throw InputError(
        {named.source.name},
        "found nothing to infer; expected a time advance given as a range, such as after: [0, 24]");
  refuse_distant_trace(file.model, request.observed);
  request.settings = inference_settings(middle.size(), request.origin);
  return request;
}

SimulationRequest simulation_request(const Arguments& arguments) {
  const NamedSource named = open_model(arguments);
  const ModelFile file(named.source);
  const Field until = arguments.at("--simulate");
  if (!file.model.unknowns.empty())
    until.fail("the model has unknown time advances, such as " + file.model.unknowns[0].name +
               "; expected numbers in place of its ranges");
  const double end = until.number({0, 1e12});
  file.refuse_loops({}, end);
  return {file, end, {arguments, named.source.files}};
}

ImportanceRequest importance_request(const Arguments& arguments) {
  refuse_both_or_neither(arguments);
  constexpr Time kLatestEnd = 100'000;
  if (arguments.has("--trace") || arguments.has("--simulate"))
    throw InputError("--trace and --simulate go with a model, not with --scene");
  Origin origin{arguments};
  ImportanceRequest request{origin.scene(), {}, origin};
  const Scenario& scenario = request.scene.scenario;
  if (scenario.scene.time + scenario.steps > kLatestEnd)
    throw InputError("the run ends after the limit of time " + grouped(kLatestEnd) +
                     ", since the model is simulated from time 0");
  constexpr std::size_t kSpells = 2;
  request.settings = inference_settings(kSpells, request.origin);
  request.settings.whole_numbers = true;
  return request;
}

}  // namespace dronetwin
