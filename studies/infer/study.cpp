#include "studies/infer/study.hpp"

#include <algorithm>

#include "studies/infer/events.hpp"
#include "studies/infer/importance.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

Identity identity_of(const InferRequest& request) { return request.origin.identity(kInferFolder); }
Identity identity_of(const SimulationRequest& request) {
  return request.origin.identity(kSimulationFolder);
}
Identity identity_of(const ImportanceRequest& request) {
  return request.origin.identity(kImportanceFolder);
}

Inference run_study(const InferRequest& request, const Context& context) {
  Inference inference = infer(request.file.model, request.observed, request.settings,
                              context.stage("evaluations at most"));
  request.file.refuse_loops(inference.values, last_time(request.observed));
  return inference;
}

Table run_study(const SimulationRequest& request, const Context& /*context*/) {
  return simulated_events(request.file.model, {}, request.until);
}

ImportanceResult run_study(const ImportanceRequest& request, const Context& context) {
  const Scenario& scenario = request.scene.scenario;
  ModelFile file(open_named(kModels, Field("importance", {}), std::nullopt).source);
  const ImportanceSightings sightings = watch_importance(scenario, context.stage("steps"));
  const auto saw = [&](const char* change) {
    return std::ranges::count(sightings.changes, change, &ObservedEvents::event) > 0;
  };
  if (!saw("important") || !saw("unimportant"))
    throw InputError(
        "in this run the drones did not see importance both begin and end; try more --steps");
  for (devs::Unknown& unknown : file.model.unknowns) unknown.high = sightings.longest_spell + 1;
  const Inference inference =
      infer(file.model, sightings.changes, request.settings, context.stage("evaluations at most"));

  // The physical world stays as it was, whether or not the twin has now got it right.
  Scenario informed = scenario;
  const Model real = physical_model(scenario);
  informed.threats.hidden["important_for"] = {&Model::important_for,
                                              static_cast<double>(real.important_for)};
  informed.threats.hidden["unimportant_for"] = {&Model::unimportant_for,
                                                static_cast<double>(real.unimportant_for)};
  informed.scene.model.important_for = static_cast<Time>(inference.values[0]);
  informed.scene.model.unimportant_for = static_cast<Time>(inference.values[1]);
  return {file, inference, informed, run_scenario(scenario), run_scenario(informed)};
}

}  // namespace dronetwin
