#include <fmt/ranges.h>
#include <pybind11/stl.h>
#include <nlohmann/json.hpp>

#include "io/text/question.hpp"
#include "outcome.hpp"
#include "own_code.hpp"
#include "studies/catalogue.hpp"
#include "studies/run/state_file.hpp"
#include "watched.hpp"

namespace dronetwin {
namespace {

bool calls_python(const NamedScenario& scene) { return OwnCode(scene.scenario).any(); }
bool calls_python(const SweepRequest& request) {
  return OwnCode(request.job->scenarios().experiment()).any();
}
bool calls_python(const WhatIfRequest& request) {
  return calls_python(request.scene) ||
         std::ranges::any_of(request.question.candidates, [](const ModelValues& values) {
           return python_version(*with_values({}, values).behaviour) != nullptr;
         });
}
bool calls_python(const AuditRequest& request) {
  return request.scene && calls_python(*request.scene);
}
bool calls_python(const auto& request) {
  if constexpr (requires { request.scene; }) return calls_python(request.scene);
  return false;
}

Outcome run_and_save(const Arguments& arguments, const auto& request, Context context) {
  Outcome outcome{.report = {}, .identity = identity_of(request)};
  const OutputOptions output(arguments);
  context.folder = output.claim([&] { return *outcome.identity; });
  // Python runs one thread at a time, and a checker with a state of its own needs its ticks in
  // order.
  const std::size_t threads = output.threads.value_or(thread_count());
  with_threads(calls_python(request) ? 1 : threads, [&] {
    StateFile state(arguments, context);
    const auto result = run_study(request, context);
    outcome.report = report_of(request, result);
    if (context.folder) save(outcome.report, *context.folder);
    outcome.report.text += outcome.report.text_once_saved;
    if constexpr (requires { state.save(result.worlds); }) state.save(result.worlds);
  });
  outcome.report.summary = outcome.report.whole_summary();
  if (context.folder) outcome.folder = std::filesystem::absolute(context.folder->path());
  return outcome;
}

Outcome outcome_of(AnyRequest& request, const Arguments& arguments, const Context& context) {
  if (auto* const fidelity = std::get_if<FidelityRequest>(&request)) fidelity->detailed = true;
  if (auto* const sweep = std::get_if<SweepRequest>(&request))
    sweep->own_code = OwnCode(sweep->job->scenarios().experiment()).versions();
  // A run's details are worked out when they are asked for, unless it may not give the same twice.
  auto* const run = std::get_if<RunRequest>(&request);
  if (run != nullptr) run->detailed = calls_python(*run);
  Outcome outcome =
      std::visit([&](const auto& one) { return run_and_save(arguments, one, context); }, request);
  if (run == nullptr || run->detailed || !outcome.folder.empty()) return outcome;
  run->detailed = true;
  outcome.in_detail = [detailed = *run](const Context& again) {
    return report_of(detailed, run_study(detailed, again));
  };
  return outcome;
}

Outcome run_named_study(const std::string& name, const Arguments& arguments,
                        const py::object& show) {
  const CatalogueEntry& study = find_study(name);
  Outcome outcome;
  std::optional<AnyRequest> request;
  with_keyword_errors(name, [&] {
    run_watched(show, false, [&](const Context& /*context*/) {
      if (study.report != nullptr) {
        outcome = {study.report(arguments)};
      } else {
        request.emplace(study.request(arguments));
      }
    });
    if (!request) return;
    run_watched(
        show, std::visit([](const auto& one) { return calls_python(one); }, *request),
        [&](const Context& context) { outcome = outcome_of(*request, arguments, context); });
  });
  return outcome;
}

/// Describes a study's options with the fields of `_arguments.Option`.
py::list options_of(const std::string& name) {
  constexpr std::array kKinds{"text",     "text_or_list", "on_off",    "path",
                              "document", "table",        "assignment"};
  constexpr std::array kUses{"optional", "required", "repeatable", "alternatives"};
  const std::vector<Option>& options = find_study(name).options;
  py::list described;
  for (const Option& option : options)
    described.append(py::make_tuple(option.keyword(), option.flag(),
                                    kKinds.at(static_cast<std::size_t>(option.kind)),
                                    kUses.at(static_cast<std::size_t>(option.use)),
                                    std::string(option.joiner == 0 ? 0 : 1, option.joiner),
                                    with_keywords(option.help, options), option.value));
  return described;
}

/// Spells an answer as keyword arguments, such as `time="frame", where={"run": "1"}`.
std::string keywords_of(const Answer& answer, const std::vector<Option>& options) {
  const auto literal = [](std::string_view text) { return Json(as_utf8(text)).dump(); };
  std::vector<std::string> keywords;
  for (const Option& option : options) {
    std::vector<std::string> values;
    for (const auto& [name, value] : answer.flags) {
      if (name != option.flag()) continue;
      const std::size_t equals = value.rfind('=');
      values.push_back(option.kind == Option::Kind::on_off ? "True"
                       : option.kind == Option::Kind::assignment
                           ? literal(value.substr(0, equals)) + ": " +
                                 literal(value.substr(equals + 1))
                           : literal(value));
    }
    if (values.empty()) continue;
    const char* const form = option.kind == Option::Kind::assignment ? "{}={{{}}}"
                             : values.size() > 1                     ? "{}=[{}]"
                                                                     : "{}={}";
    keywords.push_back(fmt::format(fmt::runtime(form), option.keyword(), fmt::join(values, ", ")));
  }
  return fmt::format("{}", fmt::join(keywords, ", "));
}

std::string question_in_keywords(const Question& question, std::string_view study) {
  const bool needs_import = !question.other_command.empty();
  const std::vector<Option>& options = find_study(needs_import ? "scene import" : study).options;
  std::string message = with_keywords(question.cause, options);
  for (const Answer& answer : question.answers)
    message += fmt::format(". If {}, {} {}", answer.condition,
                           needs_import              ? "call dronetwin.scene.import_ with"
                           : answer.replaces.empty() ? "add"
                                                     : "instead give",
                           keywords_of(answer, options));
  return message;
}

}  // namespace

void with_keyword_errors(std::string_view study, const std::function<void()>& work) {
  try {
    work();
  } catch (const Question& question) {
    throw InputError(question_in_keywords(question, study));
  } catch (const InputError& error) {
    std::string message = with_keywords(error.what(), find_study(study).options);
    // The flags of an import stay as they are in any other study, which does not have them.
    if (message.find("dronetwin scene import") != std::string::npos)
      message += ". In Python they are keywords of dronetwin.scene.import_";
    throw InputError(message);
  }
}

void bind_studies(py::module_& module) {
  bind_outcome(module);
  module.def("options", options_of);
  module.def("study", [](const std::string& name, const py::list& given, const py::object& show) {
    return run_named_study(name, arguments_from(name, given), show);
  });
}

}  // namespace dronetwin
