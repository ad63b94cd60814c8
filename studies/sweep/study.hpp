#pragma once

#include "studies/study.hpp"
#include "studies/sweep/job.hpp"
#include "studies/sweep/result.hpp"

// Many runs: which checker is best, at which threshold?
namespace dronetwin {

inline constexpr FolderKind kSweepFolder{
    .name = "sweep",
    .others =
        "summary.json fronts.csv bytes-fronts.csv report.html verdict.svg fronts-bytes.svg "
        "fronts-deviation.svg fronts-forecast.svg fronts-error.svg means-deviation.svg "
        "means-forecast.svg means-error.svg scenario-*.svg hypervolumes.svg bytes.svg "
        "strategies.svg "
        "example.svg behaviours.svg",
    .identity = "experiment.yaml",
    .telltale = "runs.csv",
    .resumes = true};

struct SweepRequest {
  /// Refuses an experiment that cannot be run.
  explicit SweepRequest(const Experiment& experiment, const Budget& within = {});

  std::shared_ptr<const SweepJob> job;
  Budget budget;
  SweepExecutor execute = execute_on_threads;
  /// These are the versions of the user's functions that the runs call, as in `Identity`.
  std::optional<std::string> own_code = "";
};

SweepRequest sweep_request(const Arguments& arguments);
Identity identity_of(const SweepRequest& request);
/// With a folder, it goes on from the runs that are there.
SweepResult run_study(const SweepRequest& request, const Context& context);
Report report_of(const SweepRequest& request, const SweepResult& result);

}  // namespace dronetwin
