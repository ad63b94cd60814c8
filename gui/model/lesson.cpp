#include "gui/model/lesson.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "agents/teams.hpp"
#include "io/scene/settings.hpp"
#include "io/text/yaml.hpp"
#include "sim/presence.hpp"
#include "studies/run/charts.hpp"
#include "studies/run/history.hpp"

namespace dronetwin {
namespace {

struct Figures {
  std::string_view name;
  double (*of)(const Lockstep&);
};

double largest_team(const Lockstep& worlds) {
  std::vector<double> sizes(worlds.physical_world().drones.size() + 1);
  for (const Index team : teams(worlds.physical().pheromones, kTeamLink)) ++sizes[team];
  return std::ranges::max(sizes);
}

double largest_object_error(const Lockstep& worlds) {
  double largest = 0;
  const State& physical = worlds.physical();
  for (Index object = 0; object < physical.roster.count; ++object) {
    const Index twin = place_in(worlds.digital(), physical, object);
    if (twin != kNoIndex)
      largest =
          std::max(largest, length(physical.objects[object] - worlds.digital().objects[twin]));
  }
  return largest;
}

/// Gives what the run's manager last measured with a checker, before any update.
double last_distance(const Checker* checker, const Lockstep& worlds) {
  const std::vector<Rule>& rules = worlds.scenario().manager.rules;
  const std::span<const RuleDistance> measured = worlds.measurements();
  for (std::size_t i = 0; i < std::min(rules.size(), measured.size()); ++i) {
    if (rules[i].checker == checker) return measured[i].distance;
  }
  return 0;
}

/// Beside these, the name of a checker stands for its distance.
constexpr auto kFigures = std::to_array<Figures>({
    {"updates", [](const Lockstep& w) { return static_cast<double>(w.metrics().updates); }},
    {"deviation", [](const Lockstep& w) { return w.metrics().deviation; }},
    {"forecast_deviation", [](const Lockstep& w) { return w.metrics().forecast_deviation; }},
    {"error", [](const Lockstep& w) { return w.metrics().error.value_or(0); }},
    {"utility_physical", [](const Lockstep& w) { return w.metrics().utility_physical; }},
    {"covered",
     [](const Lockstep& w) { return static_cast<double>(w.physical().sightings.covered); }},
    {"largest_team", largest_team},
    {"bias_error", [](const Lockstep& w) { return bias_estimate(w).error; }},
    {"bytes_compared",
     [](const Lockstep& w) { return static_cast<double>(w.metrics().bytes_compared); }},
    {"bytes_total",
     [](const Lockstep& w) { return static_cast<double>(w.metrics().bytes_total()); }},
    {"age", [](const Lockstep& w) { return w.metrics().age; }},
    {"peak_age", [](const Lockstep& w) { return static_cast<double>(w.metrics().peak_age); }},
    {"aoii", [](const Lockstep& w) { return w.metrics().aoii; }},
    {"latency", [](const Lockstep& w) { return w.metrics().latency.value_or(0); }},
    {"band_coverage", [](const Lockstep& w) { return w.band_coverage(); }},
    {"threshold", [](const Lockstep& w) { return w.threshold(0); }},
    {"object_error", largest_object_error},
    {"unheard",
     [](const Lockstep& w) -> double { return count_lacking(w.physical(), w.digital()); }},
    {"ghosts",
     [](const Lockstep& w) -> double { return count_lacking(w.digital(), w.physical()); }},
});

std::vector<std::string_view> read_names(const std::optional<Field>& list, std::string_view what,
                                         Names names, std::size_t most) {
  std::vector<std::string_view> chosen;
  for (const Field& item : list ? list->one_or_more() : std::vector<Field>()) {
    const std::string_view name = names[item.choice(what, names)];
    if (std::ranges::count(chosen, name) > 0) item.fail("found " + in_quotes(name) + " twice");
    chosen.push_back(name);
  }
  if (chosen.size() > most) list->fail("expected at most " + counted(most, what));
  return chosen;
}

std::vector<std::string> read_controls(const std::optional<Field>& list) {
  constexpr std::size_t kMostControls = 2;
  std::vector<std::string_view> keys;
  for (const Setting& row : settings()) {
    if (row.can_change() && is_among(row.section(), "model threats threats.hidden link manager"))
      keys.emplace_back(row.key);
  }
  keys = read_names(list, "control", keys, kMostControls);
  return {keys.begin(), keys.end()};
}

std::vector<Claim> read_claims(const Field& section, const ManagerSettings& manager) {
  std::vector<std::string_view> names = checker_names();
  std::erase_if(names, [&](std::string_view name) {
    const Checker* checker = find_checker(name);
    return checker->chooses_records()
               ? std::ranges::count(manager.rules, checker, &Rule::checker) == 0
               : checker->recall != Recall::nothing;
  });
  for (const Figures& figure : kFigures) names.push_back(figure.name);
  std::vector<Claim> claims;
  const Mapping figures = section.mapping(names);
  for (const auto& [name, value] : figures.entries()) {
    const std::vector<Field> ends = value.one_or_more();
    if (ends.size() > 2) value.expected("a number, or [LOW, HIGH]");
    const double low = ends.front().number(kThresholdBounds);
    claims.push_back({name, low, ends.back().number({low, kThresholdBounds.high})});
  }
  return claims;
}

LessonRun read_lesson_run(const Mapping& keys, std::string_view before, const Scenario& base,
                          View view, const std::string& file) {
  const auto set = keys.find("set");
  LessonRun run{edited(base, set ? read_edits(*set) : std::vector<Edit>{}, file),
                std::string(trimmed(keys.at(before).text())),
                std::string(trimmed(keys.at("then").text()))};
  if (const auto claims = keys.find("expect"))
    run.claims = read_claims(*claims, run.scenario.manager);
  run.charts = read_names(keys.find("chart"), "chart", kLessonCharts, 3);
  for (const std::string_view name : run.charts) {
    if (view > View::overlay)
      keys.at("chart").fail("only the views worlds and overlay have charts");
    if (std::ranges::none_of(run_charts({}, run.scenario, run.scenario),
                             [&](const Chart& chart) { return is_called(chart, name); }))
      keys.at("chart").fail("a run with these settings has no chart " + in_quotes(name));
  }
  return run;
}

NamedSource open_lesson(const Field& name) {
  if (!parse_number(name.text())) return open_named(kLessons, name);
  const std::vector<BuiltinFile> files = builtin_files(kLessons);
  return open_named(
      kLessons,
      Field(builtin_reference(
                files[name.whole<std::size_t>(1, static_cast<double>(files.size())) - 1].name),
            {}));
}

}  // namespace

bool is_called(const Chart& chart, std::string_view name) {
  return lowered(chart.title).starts_with(name);
}

void Lesson::apply(std::span<const Edit> edits) {
  is_edited = is_edited || !edits.empty();
  for (LessonRun* run : {&first, &trial}) run->scenario = edited(run->scenario, edits, scene);
}

Lesson load_lesson(const Field& name) { return read_lesson(open_lesson(name)); }

Lesson read_lesson(const NamedSource& named) {
  const Field document = parse_with_scenes(named.source);
  check_format(document, kLessonFormat);
  const Mapping keys =
      document.mapping({"format", "title", "scene", "set", "view", "speed", "watch", "pause_at",
                        "then", "expect", "try", "chart", "control", "figures"});
  const Field scene = keys.at("scene");
  const NamedScenario base = scene.is_mapping() ? NamedScenario{named.label, read_scenario(scene)}
                                                : load_scenario(scene, named.folder);
  Lesson lesson{.title = keys.at("title").text(),
                .scene = base.label,
                .pause_at = keys.at("pause_at").whole<Time>(1, kMostSteps)};
  if (base.files.empty()) lesson.text = named.source.text;
  lesson.files = base.files;
  lesson.files.insert(named.source.files.begin(), named.source.files.end());
  if (const auto view = keys.find("view")) lesson.view = read_view(*view);
  if (const auto speed = keys.find("speed")) lesson.speed = speed->number({1, 1e4});
  lesson.first = read_lesson_run(keys, "watch", base.scenario, lesson.view, named.source.name);
  lesson.trial = read_lesson_run(keys.at("try").mapping({"ask", "set", "then", "expect", "chart"}),
                                 "ask", lesson.first.scenario, lesson.view, named.source.name);
  if (lesson.trial.charts.empty()) lesson.trial.charts = lesson.first.charts;
  lesson.controls = read_controls(keys.find("control"));
  lesson.figures = read_names(keys.find("figures"), "figure", kShownFigures, 6);
  return lesson;
}

bool holds_lesson(std::string_view yaml) {
  return std::ranges::any_of(
      std::array<std::string_view, 2>{"\nwatch:", "\npause_at:"}, [&](std::string_view key) {
        return yaml.starts_with(key.substr(1)) || yaml.find(key) != std::string_view::npos;
      });
}

bool is_lesson_file(const std::filesystem::path& path, const Encoding& encoding) {
  std::error_code error;
  return is_among(lowered(path.extension().string()), ".yaml .yml") &&
         std::filesystem::file_size(path, error) < kLargestDocument &&
         holds_lesson(read_source(path, encoding).text);
}

std::optional<std::ptrdiff_t> number_of(const Lesson& lesson) {
  const std::vector<BuiltinFile> files = builtin_files(kLessons);
  const auto own = std::ranges::find(files, lesson.text, &BuiltinFile::text);
  return own == files.end() ? std::nullopt : std::optional(own - files.begin() + 1);
}

std::optional<BuiltinFile> neighbour_of(const Lesson& lesson, int places) {
  const std::vector<BuiltinFile> files = builtin_files(kLessons);
  const std::optional<std::ptrdiff_t> own = number_of(lesson);
  if (!own || *own + places < 1 || *own + places > std::ssize(files)) return std::nullopt;
  return files[*own + places - 1];
}

double measure_figure(std::string_view name, const Lockstep& worlds) {
  const Checker* checker = find_checker(name);
  if (checker == nullptr) return std::ranges::find(kFigures, name, &Figures::name)->of(worlds);
  if (checker->chooses_records()) return last_distance(checker, worlds);
  return distance_between(*checker, worlds.physical_world(), worlds.physical(), worlds.digital());
}

std::vector<std::string> broken_claims(const LessonRun& run, const Lockstep& worlds) {
  std::vector<std::string> broken;
  for (const Claim& claim : run.claims) {
    const double found = measure_figure(claim.figure, worlds);
    if (found < claim.low || found > claim.high)
      broken.push_back(fmt::format("{} is {:.4g}, but the lesson expects {} to {}.", claim.figure,
                                   found, claim.low, claim.high));
  }
  return broken;
}

}  // namespace dronetwin
