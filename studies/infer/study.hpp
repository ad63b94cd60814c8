#pragma once

#include "io/files/table.hpp"
#include "io/scene/read.hpp"
#include "studies/infer/infer.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/study.hpp"
#include "twin/metrics.hpp"

namespace dronetwin {

inline constexpr Shelf kModels{"model", "models"};
inline constexpr Shelf kTraces{"trace", "models", ".csv"};

inline constexpr FolderKind kInferFolder{"infer", "model.yaml policy.yaml learning.svg"};
inline constexpr FolderKind kImportanceFolder{"infer --scene",
                                              "model.yaml policy.yaml learning.svg scene.yaml"};
inline constexpr FolderKind kSimulationFolder{"infer --simulate", "simulated.csv"};

/// A model's unknown time advances, from a trace of its events.
struct InferRequest {
  std::string label;
  ModelFile file;
  std::vector<ObservedEvents> observed{};
  InferenceSettings settings{};
  Origin origin{};
};

InferRequest infer_request(const Arguments& arguments);
Identity identity_of(const InferRequest& request);
Inference run_study(const InferRequest& request, const Context& context);
Report report_of(const InferRequest& request, const Inference& result);

/// The events of a model without unknowns.
struct SimulationRequest {
  ModelFile file;
  double until = 0;
  Origin origin{};
};

SimulationRequest simulation_request(const Arguments& arguments);
Identity identity_of(const SimulationRequest& request);
Table run_study(const SimulationRequest& request, const Context& context);
Report report_of(const SimulationRequest& request, const Table& result);

/// How long a scene's objects stay important, from what its drones see.
struct ImportanceRequest {
  NamedScenario scene;
  InferenceSettings settings{};
  Origin origin{};
};

struct ImportanceResult {
  ModelFile file;
  Inference inference;
  Scenario informed;  ///< with a twin that knows what was inferred
  Metrics before;
  Metrics after;
};

ImportanceRequest importance_request(const Arguments& arguments);
Identity identity_of(const ImportanceRequest& request);
ImportanceResult run_study(const ImportanceRequest& request, const Context& context);
Report report_of(const ImportanceRequest& request, const ImportanceResult& result);

}  // namespace dronetwin
