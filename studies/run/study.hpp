#pragma once

#include "io/files/table.hpp"
#include "io/scene/read.hpp"
#include "studies/run/history.hpp"
#include "studies/study.hpp"

// One run of a physical world and its twin.
namespace dronetwin {

inline constexpr FolderKind kRunFolder{
    "run", "summary.json physical.csv digital.csv pheromones.graphml run.svg report.html",
    kSavedSceneFile, "steps.csv"};
/// A picture of each tick of a run.
inline constexpr FolderKind kFramesFolder{"frames", "frame-*.png", kSavedSceneFile,
                                          "frame-000001.png"};

struct RunRequest {
  NamedScenario scene;
  bool detailed =
      false;  ///< with tables of every tick, the chart and the graph; always with a folder
};

struct RunResult {
  Lockstep worlds;                   ///< at the end
  std::optional<History> history{};  ///< of a detailed run
  std::vector<Table> tables{};       ///< likewise, unless they went into a folder
};

RunRequest run_request(const Arguments& arguments);
Identity identity_of(const RunRequest& request);
RunResult run_study(const RunRequest& request, const Context& context);
Report report_of(const RunRequest& request, const RunResult& result);

}  // namespace dronetwin
