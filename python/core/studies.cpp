#include "outcome.hpp"
#include "studies/audit/study.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/infer/study.hpp"
#include "studies/run/state_file.hpp"
#include "studies/run/study.hpp"
#include "studies/scene/scene.hpp"
#include "studies/schedule/study.hpp"
#include "studies/sweep/study.hpp"
#include "studies/whatif/study.hpp"
#include "watched.hpp"

namespace dronetwin {
namespace {

bool calls_python(const NamedScenario& scene) { return dronetwin::calls_python(scene.scenario); }
bool calls_python(const SweepRequest& request) {
  return std::ranges::any_of(
      request.job->scenarios().experiment().checkers,
      [](const CheckerAxis& axis) { return is_written_in_python(*axis.checker); });
}
bool calls_python(const AuditRequest& request) {
  return request.scene && calls_python(*request.scene);
}
bool calls_python(const auto& request) {
  if constexpr (requires { request.scene; }) return calls_python(request.scene);
  return false;
}

Outcome conduct(const Arguments& arguments, const auto& request, Context context) {
  Outcome outcome{.report = {}, .identity = identity_of(request)};
  if (const auto out = arguments.find("--out"))
    context.folder = claim_folder(out->text(), *outcome.identity, arguments.has("--force"));
  // Python runs one thread at a time, and a checker with a state of its own needs its ticks in
  // order.
  const std::size_t threads = threads_from(arguments);
  with_threads(calls_python(request) ? 1 : threads, [&] {
    StateFile state(arguments, context);
    const auto result = run_study(request, context);
    outcome.report = report_of(request, result);
    if (context.folder) save(outcome.report, *context.folder);
    if constexpr (requires { state.save(result.worlds); }) state.save(result.worlds);
  });
  outcome.report.summary = outcome.report.whole_summary();
  if (!context.folder) return outcome;
  outcome.folder = std::filesystem::absolute(context.folder->path());
  for (const auto& entry : std::filesystem::directory_iterator(outcome.folder)) {
    if (entry.path().extension() == ".csv" && context.folder->claims(entry.path()))
      outcome.csv_files.push_back(entry.path().filename().string());
  }
  return outcome;
}

Outcome conduct_run(const Arguments& arguments, const Context& context) {
  RunRequest request = run_request(arguments);
  request.detailed = calls_python(request);  // which need not give the same twice
  Outcome outcome = conduct(arguments, request, context);
  if (request.detailed || arguments.has("--out")) return outcome;
  request.detailed = true;
  outcome.in_detail = [request](const Context& again) {
    return report_of(request, run_study(request, again));
  };
  return outcome;
}

Outcome dispatch(const std::string& command, const Arguments& arguments, const Context& context) {
  const auto with = [&](const auto& request) { return conduct(arguments, request, context); };
  const bool has_scene = arguments.has("--scene");
  if (command == "run") return conduct_run(arguments, context);
  if (command == "sweep") return with(sweep_request(arguments));
  if (command == "whatif") return with(whatif_request(arguments));
  if (command == "audit") return with(audit_request(arguments));
  if (command == "schedule")
    return has_scene ? with(schedule_request(arguments)) : with(trials_request(arguments));
  if (command == "infer" && has_scene) return with(importance_request(arguments));
  if (command == "infer")
    return arguments.has("--simulate") ? with(simulation_request(arguments))
                                       : with(infer_request(arguments));
  if (command == "fidelity") {
    FidelityRequest request = fidelity_request(arguments);
    request.detailed = true;
    return with(request);
  }
  if (command == "scene list") return {list_scenes()};
  if (command == "scene check") return {check_scene(arguments)};
  if (command == "scene generate") return {make_scene(arguments)};
  if (command == "scene import") return {import_scene(arguments)};
  throw InputError("there is no command " + command);
}

}  // namespace

void bind_studies(py::module_& module) {
  bind_outcome(module);
  module.def(
      "study", [](const std::string& command, const py::list& given, const py::object& show) {
        const Arguments arguments = arguments_from(given);
        Outcome outcome;
        run_watched(
            show, [&](const Context& context) { outcome = dispatch(command, arguments, context); });
        return outcome;
      });
}

}  // namespace dronetwin
