#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/scene/edit.hpp"
#include "io/scene/keys.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/series.hpp"
#include "io/text/yaml.hpp"
#include "studies/sweep/experiment.hpp"

namespace dronetwin {
namespace {

template <class T>
void add_once(std::vector<T>& list, const T& value) {
  if (std::ranges::find(list, value) == list.end()) list.push_back(value);
}

NamedScenario read_listed_scene(const Field& item, const HomeFolder& folder) {
  if (!item.is_mapping()) return load_scenario(item, folder);
  const Mapping entry = item.mapping({"label", "scene"});
  const Field scene = entry.at("scene");
  const std::string label = entry.at("label").text();
  if (scene.is_mapping()) return {label, read_scenario(scene)};
  NamedScenario loaded = load_scenario(scene, folder);
  loaded.label = label;
  return loaded;
}

void read_seed_list(std::span<const Field> items, Experiment& experiment) {
  constexpr std::uint64_t kMostListed = 1'000'000;
  std::set<std::uint64_t> seeds;
  for (const Field& item : items) {
    const std::string& text = item.text();
    const std::size_t dash = parse_number(text) ? std::string::npos : text.find('-');
    const auto end = [&](std::string_view part) {
      const std::optional<double> seed = parse_number(part);
      if (!seed || !whole_from(0, kLargestWhole).contains(*seed))
        item.expected("a seed, which is a whole number from 0 up, or a range such as 6-10");
      return static_cast<std::uint64_t>(*seed);
    };
    const std::uint64_t first = end(text.substr(0, dash));
    const std::uint64_t last = dash == std::string::npos ? first : end(text.substr(dash + 1));
    if (last < first) item.expected("a range that rises, such as 6-10");
    if (seeds.size() + last - first >= kMostListed)
      item.fail("found more than the limit of " + counted(kMostListed, "listed seed"));
    for (std::uint64_t seed = first; seed <= last; ++seed) seeds.insert(seed);
  }
  experiment.seeds = {seeds.size(), {seeds.begin(), seeds.end()}};
}

UpdateStudy read_update_study(const Field& section) {
  const Mapping keys =
      section.mapping({"starts", "latest_start", "apart", "scored", "example_start"});
  UpdateStudy study;
  const auto read = [&]<class Whole>(std::string_view key, double low, double high, Whole& value) {
    if (const auto field = keys.find(key)) value = field->whole<Whole>(low, high);
  };
  read("starts", 1, 1e6, study.starts);
  read("latest_start", 1, kMostSteps, study.latest_start);
  read("apart", 0, kMostSteps, study.apart);
  read("scored", 1, kMostSteps, study.scored);
  read("example_start", 0, kMostSteps, study.example_start);
  return study;
}

/// Keys that a sweep has lists of its own for. False for any other.
bool read_own_axis(const std::string& key, std::span<const Field> values, Experiment& experiment) {
  if (key == "manager.checker") {
    read_checkers(values, experiment);
  } else if (key == "manager.threshold") {
    read_thresholds(values, experiment);
  } else if (const auto* kind = std::ranges::find(kTargetKinds, key, target_key);
             kind != kTargetKinds.end()) {
    experiment.targets[*kind] = read_series(values, setting(key).bounds);
  } else if (key == "run.measure") {
    if (values.size() > 1) values.back().fail("found several measures; a sweep is judged by one");
    experiment.measure = read_measure(values.front());
  } else if (key == "run.seed") {
    read_seed_list(values, experiment);
  } else if (key == "threats" && std::ranges::all_of(values, &Field::is_scalar)) {
    read_conditions(values, experiment);
  } else {
    return false;
  }
  return true;
}

std::string trace_text(const SettingValue& trace, Traces traces) {
  return traces == Traces::in_full ? value_yaml(trace) : to_text(trace);
}

/// Writes a section or a list on one line, with each trace in it as asked.
std::string with_traces(const Field& value, Traces traces) {
  return flow_yaml(
      value, [traces](const std::string& key, const Field& field) -> std::optional<std::string> {
        if (!is_among(lowered(key), "trace link.trace")) return std::nullopt;
        return trace_text(setting("link.trace").read(field), traces);
      });
}

/// Has each trace in place, so that the experiment needs no other file.
KeyAxis axis_with_traces(const std::string& key, std::span<const Field> values) {
  const bool is_a_trace = key == "link.trace";
  KeyAxis axis{key};
  std::set<std::string> seen;
  for (const Field& value : values) {
    const SettingValue trace = is_a_trace ? setting(key).read(value) : SettingValue();
    const auto written = [&](Traces traces) {
      return is_a_trace ? trace_text(trace, traces) : with_traces(value, traces);
    };
    const std::string whole = written(Traces::in_full);
    if (!seen.insert(whole).second) continue;
    const std::string name = written(Traces::by_name);
    std::string text = name;
    for (int copy = 2; std::ranges::count(axis.texts, text) > 0; ++copy)
      text = fmt::format("{} ({})", name, copy);
    axis.texts.push_back(text);
    if (is_a_trace)
      axis.traces.push_back(is_set(trace) ? std::get<SharedTrace>(trace) : SharedTrace());
    axis.values.push_back(whole == flow_yaml(value) ? value
                                                    : parse_yaml_value(whole, value.place()));
  }
  return axis;
}

KeyAxis plain_axis(const std::string& key, std::span<const Field> values) {
  const auto row = std::ranges::find(settings(), key, &Setting::key);
  KeyAxis axis{key};
  std::set<std::string> seen;
  for (const Field& value : values) {
    const std::string text = row != settings().end() ? to_text(row->read(value))
                             : value.is_scalar()     ? value.text()
                                                     : flow_yaml(value);
    if (!seen.insert(text).second) continue;
    axis.values.push_back(row != settings().end() ? Field(text, value.place()) : value);
    axis.texts.push_back(text);
  }
  return axis;
}

}  // namespace

void read_scenes(std::span<const Field> items, const HomeFolder& folder, Experiment& experiment) {
  experiment.scenes.clear();
  std::set<std::string> labels;
  for (const Field& item : items) {
    NamedScenario scene = read_listed_scene(item, folder);
    const std::string stem = scene.label;
    for (int copy = 2; !labels.insert(scene.label).second; ++copy)
      scene.label = fmt::format("{} ({})", stem, copy);
    experiment.files.merge(scene.files);
    experiment.notes.insert(experiment.notes.end(), scene.notes.begin(), scene.notes.end());
    experiment.scenes.push_back(std::move(scene));
  }
}

void read_conditions(std::span<const Field> items, Experiment& experiment) {
  experiment.conditions.clear();
  for (const Field& item : items) add_once(experiment.conditions, read_condition(item));
}

void read_checkers(std::span<const Field> items, Experiment& experiment) {
  std::vector<CheckerAxis> axes;
  for (const Field& item : items) {
    CheckerAxis axis;
    if (item.is_mapping()) {
      const Mapping entry = item.mapping({"checker", "thresholds"});
      axis.checker = read_checker(entry.at("checker"));
      if (const auto listed = entry.find("thresholds"))
        axis.thresholds = read_series(listed->one_or_more(), kThresholdBounds);
    } else {
      axis.checker = read_checker(item);
      const auto known =
          std::ranges::find(experiment.checkers, axis.checker, &CheckerAxis::checker);
      if (known != experiment.checkers.end()) axis = *known;
    }
    if (std::ranges::count(axes, axis.checker, &CheckerAxis::checker) > 0)
      item.fail(fmt::format("the checker {} is repeated; expected each once", axis.checker->name));
    axes.push_back(std::move(axis));
  }
  experiment.checkers = std::move(axes);
}

void read_thresholds(std::span<const Field> items, Experiment& experiment) {
  experiment.thresholds = read_series(items, kThresholdBounds);
  for (CheckerAxis& axis : experiment.checkers) axis.thresholds.clear();
}

void read_seeds(const Field& count_or_list, Experiment& experiment) {
  if (count_or_list.is_list()) return read_seed_list(count_or_list.one_or_more(), experiment);
  const std::string_view text = trimmed(count_or_list.text());
  if (text.starts_with('['))
    return read_seed_list(parse_yaml_value(std::string(text), count_or_list.place()).one_or_more(),
                          experiment);
  if (!parse_number(text)) {
    const std::vector<Field> items = comma_separated(count_or_list);
    const auto has_digits = [](const Field& item, std::size_t least, std::size_t most) {
      const std::string& digits = item.text();
      return digits.size() >= least && digits.size() <= most &&
             digits.find_first_not_of("0123456789") == std::string::npos;
    };
    // This is more likely a count with commas for the thousands, as in 1,000 or 2,500.
    if (items.size() > 1 &&
        std::all_of(items.begin() + 1, items.end(),
                    [&](const Field& item) { return has_digits(item, 3, 3); }) &&
        (has_digits(items[0], 1, 2) || items.back().text().starts_with('0')))
      count_or_list.expected("a count without commas. If these are seeds, put them in brackets");
    return read_seed_list(items, experiment);
  }
  experiment.seeds = {count_or_list.whole<std::uint64_t>(1, kLargestWhole)};
}

void read_key_axis(const std::string& key, std::span<const Field> values, Experiment& experiment) {
  if (read_own_axis(key, values, experiment)) return;
  if (key == "manager" || key == "run") {
    for (const Field& section : values) {
      if (values.size() > 1)
        section.fail("found several values of a section; sweep its keys one by one");
      for (const auto& [name, value] : section.entries())
        read_key_axis(resolve_key(fmt::format("{}.{}", key, name), value.place()),
                      std::array{value}, experiment);
    }
    return;
  }
  if (key == "manager.any")
    values.front().fail("a sweep tries one checker at a time; list them under checkers");
  if ((key == "drones" || key == "objects") && values.size() > 1)
    values.back().fail("found several lists; give several scenes instead");
  KeyAxis axis = is_among(key, "link link.trace changes") ? axis_with_traces(key, values)
                                                          : plain_axis(key, values);
  // Results must not be labelled by values that no run has.
  const bool clears_section = axis.texts.size() == 1 && lowered(axis.texts.front()) == "none";
  std::erase_if(experiment.keys, [&](const KeyAxis& other) {
    return other.key == key || (clears_section && other.key.starts_with(key + "."));
  });
  experiment.keys.push_back(std::move(axis));
}

Experiment read_experiment(const Source& source, const HomeFolder& folder) {
  const Field document = parse_with_scenes(source);
  check_format(document, kExperimentFormat);
  const Mapping keys =
      document.mapping({"format", "name", "scenes", "conditions", "checkers", "thresholds", "seeds",
                        "steps", "twins", "bound", "set", "update_study", "measure", "horizon",
                        "behaviours", "target_deviation", "target_rate", "target_bytes"});
  Experiment experiment{.files = source.files};
  if (const auto name = keys.find("name")) experiment.name = name->text();
  if (const auto list = keys.find("scenes")) read_scenes(list->one_or_more(), folder, experiment);
  if (const auto list = keys.find("conditions")) read_conditions(list->one_or_more(), experiment);
  if (const auto list = keys.find("thresholds")) read_thresholds(list->one_or_more(), experiment);
  if (const auto list = keys.find("checkers")) read_checkers(list->one_or_more(), experiment);
  if (const auto seeds = keys.find("seeds")) read_seeds(*seeds, experiment);
  if (const auto steps = keys.find("steps")) experiment.steps = steps->whole<Time>(1, kMostSteps);
  if (const auto list = keys.find("twins"))
    read_key_axis("manager.twin", list->one_or_more(), experiment);
  if (const auto list = keys.find("behaviours"))
    read_key_axis("model.behaviour", list->one_or_more(), experiment);
  for (const std::string key : {"measure", "horizon"}) {
    if (const auto list = keys.find(key))
      read_key_axis("run." + key, list->one_or_more(), experiment);
  }
  for (const Target::Kind kind : kTargetKinds) {
    if (const auto list = keys.find(setting(target_key(kind)).name()))
      read_key_axis(target_key(kind), list->one_or_more(), experiment);
  }
  if (const auto bound = keys.find("bound")) experiment.bound = bound->flag();
  if (const auto study = keys.find("update_study"))
    experiment.update_study = read_update_study(*study);
  if (const auto section = keys.find("set")) {
    for (const Edit& edit : read_edits(*section))
      read_key_axis(edit.key, edit.value.one_or_more(), experiment);
  }
  return experiment;
}

std::vector<CheckerAxis> Experiment::rivals() const {
  std::vector<CheckerAxis> axes = checkers;
  for (const auto& [kind, values] : targets) {
    for (const CheckerAxis& fixed : checkers) {
      // Beside other checkers, `none` is just a baseline. Alone, it is refused.
      if (!fixed.checker->never_updates() || checkers.size() == 1)
        axes.push_back({fixed.checker, values, kind});
    }
  }
  return axes;
}

Experiment completed(Experiment experiment) {
  if (experiment.scenes.empty())
    experiment.scenes.push_back(load_scenario(builtin_reference(kDefaultScene)));
  if (experiment.update_study) {
    const bool sweeps_manager = std::ranges::any_of(experiment.keys, [](const KeyAxis& axis) {
      return axis.key.starts_with("manager.") && axis.key != "manager.twin";
    });
    if (experiment.checkers.empty() && experiment.thresholds.empty() &&
        experiment.targets.empty() && !experiment.steps && !experiment.bound &&
        experiment.measure == nullptr && !sweeps_manager)
      return experiment;
    throw InputError(
        "the update study makes one update by each strategy, so it takes no checkers, thresholds, "
        "steps, bound, measure or manager settings");
  }
  if (experiment.checkers.empty()) {
    for (const Checker* checker : papers_checkers()) experiment.checkers.push_back({checker});
  }
  for (CheckerAxis& axis : experiment.checkers) {
    if (axis.thresholds.empty()) axis.thresholds = experiment.thresholds;
  }
  experiment.thresholds.clear();
  // Naming the measure that the scenes have anyway makes it no other experiment.
  if (std::ranges::all_of(experiment.scenes, [&](const NamedScenario& scene) {
        return scene.scenario.measure == experiment.measure;
      }))
    experiment.measure = nullptr;
  return experiment;
}

}  // namespace dronetwin
