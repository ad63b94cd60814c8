#include "io/scene/arguments.hpp"
#include "studies/infer/event_log.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/study.hpp"

namespace dronetwin {
namespace {

InferenceSettings inference_settings(std::size_t unknowns, Origin& origin) {
  const Arguments& arguments = origin.arguments.value();
  InferenceSettings settings;
  if (arguments.has("--policy") || arguments.has("--learning-rate"))
    settings.method = InferenceMethod::ppo;
  if (const auto method = arguments.find("--method")) {
    const auto chosen = static_cast<InferenceMethod>(method->choice("method", kMethodNames));
    if (chosen < settings.method)
      method->expected("ppo, which --policy and --learning-rate are for");
    settings.method = chosen;
  }
  settings.seed = arguments.whole("--seed", 0, kLargestWhole, settings.seed);
  settings.most_evaluations = arguments.whole("--evaluations", 1, 1e9, settings.most_evaluations);
  settings.ppo.learning_rate =
      arguments.number("--learning-rate", {0, 1}, settings.ppo.learning_rate);
  if (const auto file = arguments.find("--policy"))
    settings.policy = read_policy(origin.read(*file), unknowns);
  return settings;
}

LogFormat log_format(const Arguments& arguments) {
  if (arguments.has("--event") && arguments.has("--state"))
    throw InputError("expected either --event or --state");
  LogFormat format{.time = column_flag(arguments, "--time"),
                   .event = column_flag(arguments, "--event"),
                   .component = column_flag(arguments, "--component"),
                   .skip_unknown = arguments.has("--skip-unknown"),
                   .keep_repeats = arguments.has("--keep-repeats"),
                   .table = table_options(arguments)};
  for (const Field& column : arguments.all("--state"))
    format.states.push_back(as_utf8(column.text()));
  for (const Field& assignment : arguments.all("--rename")) {
    const auto [value, name] = column_and_value(assignment, "VALUE=NAME, such as True=on");
    format.renamed[lowered(trimmed(value))] = lowered(trimmed(name.text()));
  }
  if (const auto unit = arguments.find("--model-unit")) {
    format.model_unit = seconds_in(unit->text());
    if (!format.model_unit) unit->expected("ns, us, ms, s, min, h or d");
  }
  return format;
}

std::optional<LogStart> start_from(const Arguments& arguments) {
  if (!arguments.has("--start")) return std::nullopt;
  const std::string word = lowered(trimmed(arguments.at("--start").text()));
  return word == "free" ? LogStart::free : word == "pieces" ? LogStart::pieces : LogStart::fixed;
}

void refuse_log_flags(const Arguments& arguments) {
  refuse_table_flags(arguments, {"--time", "--event", "--state", "--component", "--rename",
                                 "--skip-unknown", "--keep-repeats", "--start", "--model-unit"});
}

void refuse_both_or_neither(const Arguments& arguments) {
  if (arguments.has("MODEL") == arguments.has("--scene"))
    throw InputError("expected either a model with --trace, or --scene SCENE");
}

NamedSource open_model(const Arguments& arguments) {
  refuse_both_or_neither(arguments);
  refuse_scenario_flags(arguments, {}, {"--seed"});
  return open_named(kModels, arguments.at("MODEL"));
}

}  // namespace

InferRequest infer_request(const Arguments& arguments) {
  const NamedSource named = open_model(arguments);
  InferRequest request{.label = named.label,
                       .file = ModelFile(named.source),
                       .origin = {arguments, named.source.files}};
  const ModelFile& file = request.file;
  Source trace = open_named(kTraces, arguments.at("--trace")).source;
  request.origin.files.merge(trace.files);
  const std::optional<LogStart> start = start_from(arguments);
  LogFormat format = log_format(arguments);
  if (start == LogStart::fixed) format.start = arguments.at("--start");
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
  request.settings = inference_settings(middle.size(), request.origin);
  request.settings.start = start;
  request.settings.counts_from_zero = log.counts_from_zero;
  return request;
}

SimulationRequest simulation_request(const Arguments& arguments) {
  const NamedSource named = open_model(arguments);
  refuse_log_flags(arguments);
  const ModelFile file(named.source);
  const Field until = arguments.at("--simulate");
  if (!file.model.unknowns.empty())
    until.fail("the model has unknown time advances, such as " + file.model.unknowns[0].name +
               "; expected numbers in place of its ranges");
  const double end = until.number({0, 1e12});
  file.refuse_loops({}, end);
  return {file, end, {arguments, named.source.files}};
}

ImportanceRequest importance_request(const Arguments& arguments) {
  refuse_both_or_neither(arguments);
  constexpr Time kLatestEnd = 100'000;
  if (arguments.has("--trace") || arguments.has("--simulate"))
    throw InputError("--trace and --simulate go with a model, not with --scene");
  refuse_log_flags(arguments);
  Origin origin{arguments};
  ImportanceRequest request{origin.scene(), {}, origin};
  const Scenario& scenario = request.scene.scenario;
  if (scenario.scene.time + scenario.steps > kLatestEnd)
    throw InputError("the run ends after the limit of time " + grouped(kLatestEnd) +
                     ", since the model is simulated from time 0");
  constexpr std::size_t kSpells = 2;
  request.settings = inference_settings(kSpells, request.origin);
  request.settings.whole_numbers = true;
  request.settings.start = LogStart::fixed;
  return request;
}

}  // namespace dronetwin
