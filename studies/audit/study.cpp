#include "studies/audit/study.hpp"

#include <fmt/format.h>

#include "io/csv/table.hpp"
#include "io/scene/arguments.hpp"
#include "io/scene/check.hpp"
#include "studies/audit/decisions_file.hpp"

namespace dronetwin {

AuditRequest audit_request(const Arguments& arguments) {
  if (arguments.has("FILE") == arguments.has("--scene"))
    throw InputError("expected either a CSV file, or --scene SCENE");
  AuditRequest request{.origin = {arguments}};
  AuditSettings& settings = request.settings;
  settings.alpha = arguments.number("--alpha", positive_up_to(0.5), settings.alpha);
  settings.window = arguments.whole("--window", 8, kMostDecisions, settings.window);
  settings.seed = arguments.whole("--seed", 0, kLargestWhole, settings.seed);
  if (const auto rank = arguments.find("--rank"))
    settings.rank = static_cast<RankKind>(rank->choice("rank", kRankNames));

  if (const auto file = arguments.find("FILE")) {
    refuse_scenario_flags(arguments, {"--decisions", "--replications", "--horizon"},
                          {"--seed", "--window"});
    DecisionColumns columns;
    columns.observed = column_flag(arguments, "--observed").value_or(columns.observed);
    for (const Field& name : arguments.all("--ignore"))
      columns.ignored.push_back(as_utf8(name.text()));
    for (const Field& name : arguments.all("--keep")) columns.kept.push_back(as_utf8(name.text()));
    request.file = as_utf8(file->text());
    const TableOptions options = table_options(arguments);
    request.decisions = read_decisions(request.origin.read(*file, kLargestCsv), columns, options,
                                       request.origin.notes);
    return request;
  }
  refuse_table_flags(arguments, {"--observed", "--keep"});
  request.scene = scenario_from(arguments.without("--window"));
  request.origin.files = request.scene->files;
  request.origin.notes = request.scene->notes;
  settings.seed = request.scene->scenario.seed;
  DroneAudit& plan = request.plan;
  const Scene& scene = request.scene->scenario.scene;
  const std::optional<Field> horizon = arguments.find("--horizon");
  plan = DroneAudit::within(steps_left(scene),
                            horizon ? std::optional(horizon->whole<Time>(1, 1e6)) : std::nullopt);
  plan.decisions = arguments.whole("--decisions", 1, kMostDecisions, plan.decisions);
  plan.replications = arguments.whole("--replications", 1, 1e6, plan.replications);
  check_recording_lasts(scene, static_cast<Time>(plan.decisions) * plan.horizon,
                        "--decisions and --horizon");
  if (!arguments.has("--decisions") && plan.decisions < DroneAudit().decisions)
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
