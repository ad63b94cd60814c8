#pragma once

#include <nlohmann/json.hpp>

#include "io/files/json.hpp"
#include "io/files/table.hpp"
#include "studies/fronts/runs_file.hpp"
#include "studies/fronts/verdict.hpp"
#include "studies/study.hpp"

// The fronts, the verdict and the report of a sweep, for a table of runs from any simulator.
namespace dronetwin {

inline constexpr FolderKind kFrontsFolder{
    "fronts",
    "fronts.csv bytes-fronts.csv report.html verdict.svg fronts-bytes.svg fronts-deviation.svg "
    "fronts-forecast.svg fronts-error.svg means-deviation.svg means-forecast.svg means-error.svg "
    "scenario-*.svg hypervolumes.svg"};

struct FrontsRequest {
  std::string file{};
  RunsTable table{};
  Origin origin{};
};

struct FrontsResult {
  Findings findings{};
  Json results = Json::array();
  std::vector<Table> tables{};
};

FrontsRequest fronts_request(const Arguments& arguments);
Identity identity_of(const FrontsRequest& request);
FrontsResult run_study(const FrontsRequest& request, const Context& context);
Report report_of(const FrontsRequest& request, const FrontsResult& result);

}  // namespace dronetwin
