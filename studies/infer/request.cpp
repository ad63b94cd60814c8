#include "studies/infer/event_log.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/options.hpp"
#include "studies/infer/study.hpp"

namespace dronetwin {
namespace {

InferenceSettings inference_settings(const InferOptions& given, std::size_t unknowns,
                                     Origin& origin) {
  const InferenceMethod implied =
      given.policy || given.learning_rate ? InferenceMethod::ppo : InferenceMethod::search;
  InferenceSettings settings{.method = given.method.choice().value_or(implied),
                             .seed = given.scenario.seed(),
                             .most_evaluations = given.evaluations.value()};
  if (settings.method < implied)
    given.method->expected("ppo, which --policy and --learning-rate are for");
  settings.ppo.learning_rate = given.learning_rate.value();
  if (given.policy) settings.policy = read_policy(origin.read(*given.policy), unknowns);
  return settings;
}

LogFormat log_format(const LogOptions& given) {
  if (given.event && given.state) throw InputError("expected either --event or --state");
  LogFormat format{.time = given.time.text(),
                   .event = given.event.text(),
                   .component = given.component.text(),
                   .skip_unknown = static_cast<bool>(given.skip_unknown),
                   .keep_repeats = static_cast<bool>(given.keep_repeats),
                   .table = given.csv.settings()};
  format.states = given.state.texts();
  for (const Field& assignment : given.rename.all) {
    const auto [value, name] = column_and_value(assignment, "VALUE=NAME, such as True=on");
    format.renamed[lowered(trimmed(value))] = lowered(trimmed(name.text()));
  }
  if (const Given& unit = given.model_unit) {
    format.model_unit = seconds_in(unit->text());
    if (!format.model_unit) unit->expected("ns, us, ms, s, min, h or d");
  }
  return format;
}

std::optional<LogStart> start_from(const LogOptions& given) {
  if (!given.start) return std::nullopt;
  const std::string word = lowered(trimmed(given.start->text()));
  return word == "free" ? LogStart::free : word == "pieces" ? LogStart::pieces : LogStart::fixed;
}

void refuse_both_or_neither(const InferOptions& given) {
  if (!given.model == !given.scene)
    throw InputError("expected either a model with --trace, or --scene SCENE");
}

NamedSource open_model(const InferOptions& given) {
  refuse_both_or_neither(given);
  given.scenario.refuse_all(kOnlyWithScene, "seed");
  return open_named(kModels, *given.model);
}

}  // namespace

InferRequest infer_request(const Arguments& arguments) {
  const InferOptions given(arguments);
  const NamedSource named = open_model(given);
  InferRequest request{.label = named.label,
                       .file = ModelFile(named.source),
                       .origin = {arguments, named.source.files}};
  const ModelFile& file = request.file;
  Source trace = open_named(kTraces, *given.trace).source;
  request.origin.files.merge(trace.files);
  const std::optional<LogStart> start = start_from(given.log);
  LogFormat format = log_format(given.log);
  if (start == LogStart::fixed) format.start = *given.log.start;
  EventLog log = read_log(std::move(trace), file.model, format, request.origin.notes);
  request.observed = std::move(log.observed);
  Candidate middle;
  for (const devs::Unknown& unknown : file.model.unknowns)
    middle.push_back((unknown.low + unknown.high) / 2);
  file.refuse_loops(middle, last_time(request.observed));
  if (middle.empty())
    throw InputError(
        {named.source.name},
        "found nothing to infer; expected a time advance given as a range, such as after: [0, 24]");
  if (format.start && !is_within_reach(file.model, request.observed, 10'000))
    format.start->fail(
        "the trace begins far beyond the model's start; expected a later time on the trace's "
        "clock, or free");
  request.settings = inference_settings(given, middle.size(), request.origin);
  request.settings.start = start;
  request.settings.counts_from_zero = log.counts_from_zero;
  return request;
}

SimulationRequest simulation_request(const Arguments& arguments) {
  const InferOptions given(arguments);
  const NamedSource named = open_model(given);
  given.log.refuse_all(kOnlyWithTable);
  const ModelFile file(named.source);
  if (!file.model.unknowns.empty())
    given.simulate->fail("the model has unknown time advances, such as " +
                         file.model.unknowns[0].name + "; expected numbers in place of its ranges");
  const double end = given.simulate.value();
  file.refuse_loops({}, end);
  return {file, end, {arguments, named.source.files}};
}

ImportanceRequest importance_request(const Arguments& arguments) {
  const InferOptions given(arguments);
  refuse_both_or_neither(given);
  constexpr Time kLatestEnd = 100'000;
  if (given.trace || given.simulate)
    throw InputError("--trace and --simulate go with a model, not with --scene");
  given.log.refuse_all(kOnlyWithTable);
  Origin origin{arguments};
  ImportanceRequest request{origin.scene(given.scene, given.scenario), {}, origin};
  const Scenario& scenario = request.scene.scenario;
  if (scenario.scene.time + scenario.steps > kLatestEnd)
    throw InputError("the run ends after the limit of time " + grouped(kLatestEnd) +
                     ", since the model is simulated from time 0");
  constexpr std::size_t kSpells = 2;
  request.settings = inference_settings(given, kSpells, request.origin);
  request.settings.whole_numbers = true;
  request.settings.start = LogStart::fixed;
  return request;
}

}  // namespace dronetwin
