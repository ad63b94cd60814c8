#pragma once

#include "io/scene/read.hpp"
#include "studies/audit/audit.hpp"
#include "studies/study.hpp"

namespace dronetwin {

inline constexpr FolderKind kAuditFolder{"audit", "ranks.csv audit.svg report.html"};

/// Of a scene's twin, or else of the decisions of a file.
struct AuditRequest {
  AuditSettings settings{};
  std::optional<NamedScenario> scene{};
  DroneAudit plan{};
  std::string file{};
  std::vector<Decision> decisions{};
  Origin origin{};
};

struct AuditResult {
  std::vector<Decision> decisions;
  Audit audit;
};

AuditRequest audit_request(const Arguments& arguments);
Identity identity_of(const AuditRequest& request);
AuditResult run_study(const AuditRequest& request, const Context& context);
Report report_of(const AuditRequest& request, const AuditResult& result);

/// The verdict, in a sentence or two.
std::string describe(const Audit& audit);

}  // namespace dronetwin
