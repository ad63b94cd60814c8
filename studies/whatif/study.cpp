#include "studies/whatif/study.hpp"

#include <fmt/format.h>

#include "io/scene/check.hpp"
#include "io/scene/describe.hpp"
#include "io/scene/settings.hpp"
#include "io/text/series.hpp"
#include "studies/whatif/options.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostCandidates = 10'000;

/// Reads the numbers or the names to try, each once.
std::vector<SettingValue> values_to_try(const Setting& row, const Field& list) {
  std::vector<SettingValue> values;
  if (row.kind == Setting::Kind::number) {
    std::vector<Field> items = comma_separated(list);
    const auto is_endless = [&](const Field& item) {
      return row.name() == "radio" && same_name(item.text(), "none");
    };
    if (std::erase_if(items, is_endless) > 0) values.emplace_back(kEndlessRadio);
    for (const double value :
         items.empty() && !values.empty() ? std::vector<double>() : read_series(items, row.bounds))
      values.push_back(row.read(Field(exact(value), list.place())));
    return values;
  }
  for (const Field& item : comma_separated(list)) {
    const SettingValue name = setting("model." + std::string(row.name())).read(item);
    if (std::ranges::count(values, name) == 0) values.push_back(name);
  }
  return values;
}

/// Every combination of the values.
std::vector<ModelValues> read_candidates(const Given& given, const Scenario& scenario) {
  std::vector<Field> assignments = given.all;
  if (assignments.empty()) assignments = {Field("team=2,3,4", {}), Field("respond_speed=2,4", {})};
  std::vector<ModelValues> candidates{{}};
  for (const Field& assignment : assignments) {
    const bool bare = assignment.text().find('.') > assignment.text().find('=');
    const Edit edit =
        split_assignment(Field((bare ? "model." : "") + assignment.text(), assignment.place()));
    const std::string& key = edit.key;
    if (!key.starts_with("model."))
      assignment.expected("a key of the model and its values, such as team=2,4");
    const Setting& row = setting("threats.hidden." + key.substr(key.find('.') + 1));
    if (scenario.scene.tracks && row.name() == "object_speed")
      assignment.fail(
          "the objects of this scene follow its tracks, so their speed cannot be tried");
    if (candidates.front().contains(row.name()))
      assignment.fail("the key " + key + " is repeated; expected all its values in one list");
    std::vector<ModelValues> combined;
    for (const SettingValue& value : values_to_try(row, edit.value)) {
      for (const ModelValues& others : candidates) {
        if (combined.size() == kMostCandidates)
          assignment.fail("found more than the limit of " + counted(kMostCandidates, "candidate"));
        Scenario holder{.scene = {}, .threats = {.hidden = others}};
        row.access.set(holder, value);
        combined.push_back(holder.threats.hidden);
      }
    }
    candidates = std::move(combined);
  }
  Scenario tried = scenario;
  for (const ModelValues& values : candidates) {
    tried.scene.model = with_values(scenario.scene.model, values);
    check_settings(tried, given.flag);
    check_fleet_sizes(tried, given.flag);
  }
  return candidates;
}

}  // namespace

WhatIfRequest whatif_request(const Arguments& arguments) {
  const WhatIfOptions given(arguments);
  if (const Given& steps = given.scenario.by_key.at("run.steps"))
    steps->fail("the length of a what-if is set by --at and --horizon");
  Origin origin{arguments};
  WhatIfRequest request{origin.scene(given.scene, given.scenario), {}, origin};
  if (!request.scene.scenario.manager.twin->simulates)
    throw InputError("found --twin hold, which simulates nothing and so cannot try a setting");
  if (const auto note = void_promise_note(request.scene.scenario))
    request.origin.notes.push_back(*note + ". The command run says whether it is met");
  WhatIfQuestion& question = request.question;
  const Scene& scene = request.scene.scenario.scene;
  if (const auto left = steps_left(scene);
      left && *left < question.at + question.horizon && !(given.at && given.horizon)) {
    question.at =
        given.at.value_or(std::max<Time>(*left - given.horizon.value_or(*left * 2 / 5), 0));
    question.horizon = std::clamp<Time>(*left - question.at, 1, question.horizon);
    request.origin.notes.push_back(
        fmt::format("the recording has {}, so the defaults of --at and --horizon are cut to fit",
                    counted(*left, "step")));
  }
  question.at = given.at.value_or(question.at);
  question.horizon = given.horizon.value_or(question.horizon);
  check_recording_lasts(scene, question.at + question.horizon, "--at and --horizon");
  question.seeds = given.seeds.value();
  question.command_loss = given.command_loss.value();
  question.candidates = read_candidates(given.candidates, request.scene.scenario);
  for (const auto& entry : question.candidates.front()) {
    if (request.scene.scenario.threats.hidden.contains(entry.first))
      request.origin.notes.push_back(
          fmt::format("threats.hidden.{0} stays in force, so no command changes the physical "
                      "world's {0}; --set threats.hidden.{0}=none lifts it",
                      entry.first));
  }
  const bool is_mixed = std::ranges::any_of(
      scene.drones, [](const SceneDrone& drone) { return drone.own_behaviour != nullptr; });
  if (is_mixed && question.candidates.front().contains("behaviour"))
    request.origin.notes.emplace_back(
        "a drone that has a behaviour of its own keeps it under every candidate");
  return request;
}

Identity identity_of(const WhatIfRequest& request) {
  return request.origin.identity(kWhatIfFolder);
}

WhatIfAnswer run_study(const WhatIfRequest& request, const Context& context) {
  return ask_what_if(request.scene.scenario, request.question, context.stage("steps"));
}

}  // namespace dronetwin
