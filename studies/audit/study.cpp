#include "studies/audit/study.hpp"

#include <fmt/format.h>

#include "io/scene/check.hpp"
#include "studies/audit/decisions_file.hpp"
#include "studies/audit/options.hpp"
#include "twin/setup.hpp"

namespace dronetwin {

AuditRequest audit_request(const Arguments& arguments) {
  const AuditOptions given(arguments);
  if (!given.file == !given.scene) throw InputError("expected either a CSV file, or --scene SCENE");
  AuditRequest request{.settings = {.alpha = given.alpha.value(),
                                    .rank = given.rank.choice().value_or(RankKind::randomised),
                                    .window = given.window.value(),
                                    .seed = given.scenario.seed()},
                       .origin = {arguments}};
  if (given.file) {
    refuse({given.decisions, given.replications, given.horizon}, kOnlyWithScene);
    given.scenario.refuse_all(kOnlyWithScene, "seed");
    const DecisionColumns columns{given.observed.text().value_or(DecisionColumns().observed),
                                  given.ignore.texts(), given.keep.texts()};
    request.file = *given.file.text();
    const TableSettings table = given.csv.settings();
    request.decisions =
        read_decisions(request.origin.read(*given.file), columns, table, request.origin.notes);
    return request;
  }
  refuse({given.observed, given.keep}, kOnlyWithTable);
  given.csv.refuse_all(kOnlyWithTable);
  request.scene = request.origin.scene(given.scene, given.scenario);
  request.settings.seed = request.scene->scenario.seed;
  const Scene& scene = request.scene->scenario.scene;
  DroneAudit& plan = request.plan = DroneAudit::within(steps_left(scene), given.horizon.number());
  plan.decisions = given.decisions.value_or(plan.decisions);
  plan.replications = given.replications.value();
  check_recording_lasts(scene, static_cast<Time>(plan.decisions) * plan.horizon,
                        "--decisions and --horizon");
  if (has_real_link(request.scene->scenario))
    request.origin.notes.emplace_back(
        "each replication starts from the physical state at once, so the link delays only what a "
        "twin learns");
  if (!given.decisions && plan.decisions < DroneAudit().decisions)
    request.origin.notes.push_back(
        fmt::format("the recording has room for {} of {}; a shorter --horizon gives more",
                    counted(plan.decisions, "decision"), counted(plan.horizon, "step")));
  return request;
}

Identity identity_of(const AuditRequest& request) { return request.origin.identity(kAuditFolder); }

AuditResult run_study(const AuditRequest& request, const Context& context) {
  std::vector<Decision> decisions =
      request.scene
          ? drone_decisions(request.scene->scenario, request.plan, context.stage("replications"))
          : request.decisions;
  Audit audit = audit_decisions(decisions, request.settings);
  return {std::move(decisions), std::move(audit)};
}

}  // namespace dronetwin
