#pragma once

#include <variant>

#include "studies/audit/study.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/fronts/study.hpp"
#include "studies/infer/study.hpp"
#include "studies/run/study.hpp"
#include "studies/schedule/study.hpp"
#include "studies/sweep/study.hpp"
#include "studies/whatif/study.hpp"

namespace dronetwin {

using AnyRequest = std::variant<RunRequest, SweepRequest, FrontsRequest, WhatIfRequest,
                                TrialsRequest, ScheduleRequest, FidelityRequest, AuditRequest,
                                InferRequest, SimulationRequest, ImportanceRequest>;

/// What a front end needs to offer a study, as a command or as a function.
struct CatalogueEntry {
  std::string name;  ///< Such as "run" or "scene import".
  std::string summary;
  std::string example;
  std::vector<Option> options;
  /// This reads the request, for a study that has a method and a folder.
  std::function<AnyRequest(const Arguments&)> request{};
  /// Any other study goes straight to its report.
  Report (*report)(const Arguments&) = nullptr;
};

/// Lists every study, in the order in which they are shown.
const std::vector<CatalogueEntry>& studies();

/// Gives the study with this name, which must exist.
const CatalogueEntry& find_study(std::string_view name);

}  // namespace dronetwin
