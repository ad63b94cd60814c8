// One reader under libFuzzer, chosen by DRONETWIN_READER. Any input must give a result that can be
// used, or an `InputError`, which for a packet is a `BadPacket`.
#include <bitset>
#include <cstdlib>
#include <map>

#include "gui/model/link.hpp"
#include "io/scene/link_trace.hpp"
#include "io/scene/write.hpp"
#include "io/tracks/import.hpp"
#include "studies/audit/decisions_file.hpp"
#include "studies/fidelity/pairing.hpp"
#include "studies/fronts/study.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/report.hpp"
#include "studies/sweep/job.hpp"
#include "studies/sweep/result.hpp"
#include "studies/sweep/rows_file.hpp"
#include "support/logs.hpp"
#include "support/packets.hpp"
#include "twin/outside_twin.hpp"

namespace dronetwin {
namespace {

/// What was read must be written in a way that reads back the same.
void require_round_trip(const std::function<bool()>& same) {
  try {
    if (same()) return;
  } catch (const InputError& error) {
    std::fputs(error.what(), stderr);
  }
  std::abort();
}

void try_scenario(const Scenario& scenario) {
  require_round_trip(
      [&] { return read_scenario(decode("", scenario_yaml(scenario))) == scenario; });
  Lockstep worlds(scenario);
  worlds.run_until(std::min<Time>(8, scenario.steps));
  require_round_trip(
      [&] { return read_scenario(decode("", scenario_yaml(worlds.saved()))) == worlds.saved(); });
}

void fuzz_scene(const Source& source) { try_scenario(read_scenario(source)); }
void fuzz_tracks(const Source& source) { try_scenario(import_tracks(source, {}).scenario); }
void fuzz_link(const Source& source) { try_scenario(PageLink(source.text).scene().scenario); }

void fuzz_trace(const Source& source) {
  Scenario scenario = load_scenario("builtin:pair").scenario;
  scenario.link.trace = read_trace(source);
  try_scenario(scenario);
}

void fuzz_experiment(const Source& source) {
  const Experiment experiment = completed(read_experiment(source));
  const std::unique_ptr<SweepJob> job = make_job(experiment);
  job->row(job->size() - 1, RowNumbers(job->numbers_per_row()));
  const std::string text = experiment_yaml(experiment);
  require_round_trip(
      [&] { return experiment_yaml(completed(read_experiment(decode("", text)))) == text; });
}

void fuzz_model(const Source& source) {
  const ModelFile file(source);
  const std::vector<double> values(file.model.unknowns.size(), 1);
  require_round_trip(
      [&] { return ModelFile(decode("", file.with_values(values))).model.unknowns.empty(); });
  file.refuse_loops(values, 20);
  const std::vector<ObservedEvents> events = test::logged_events(file.model, values, 20);
  for (const LogStart start : {LogStart::fixed, LogStart::free, LogStart::pieces}) {
    TraceDistance distance(file.model, events, devs::kNever, start);
    distance(std::vector<double>(distance.unknowns().size(), 1));
  }
}

void fuzz_csv(const Source& source) {
  Notes notes;
  const TableSettings options{.skip_missing = true};
  const CsvTable table(source, std::array<std::string_view, 1>{"observed"}, 1000, options, notes);
  const TracePair scoring{{{.name = "observed"}}};
  const std::array files{TraceTable{table, {table.column("observed")}, 0},
                         TraceTable{table, {table.column("observed")}, table.header().size() - 1}};
  const auto clocks = choose_clocks(files[0], files[1], true, notes);
  pair_up(read_traces(files, scoring.columns, clocks, false), scoring, {}, notes);
  audit_decisions(read_decisions(source, {}, options, notes), {.rank = RankKind::plain});
}

void fuzz_log(const Source& source) {
  static const ModelFile kLamp({"",
                                "components: {lamp: {states: {on: {after: [1, 9], next: off, "
                                "output: dark}, off: {after: [1, 9], next: on, output: lit}}}}"});
  Notes notes;
  const EventLog log =
      read_log(source, kLamp.model, {.skip_unknown = true, .table = {.skip_missing = true}}, notes);
  infer(kLamp.model, log.observed,
        {.most_evaluations = 20, .counts_from_zero = log.counts_from_zero}, {});
}

void fuzz_rows(const Source& source) {
  static const std::unique_ptr<SweepJob> kJob = make_job(read_experiment(
      {"", "{scenes: pair, conditions: I, checkers: state, thresholds: 1, seeds: 1}"}));
  RowNumbers numbers = numbers_of_row(*kJob, 0, source.text);
  if (!numbers.empty()) kJob->score([&] { return [&] { return numbers; }; }, {}, {}, {});
}

void fuzz_runs(const Source& source) {
  Notes notes;
  const FrontsRequest request{
      .table = read_runs(source, {{.skip_missing = source.text.size() % 2 == 0}}, notes)};
  report_of(request, run_study(request, {}));
}

/// The text is numbers: which parts each observation has, and then their values.
void fuzz_observation(const Source& source) {
  static const Scenario kScene =
      read_scenario(Source{"",
                           "{drones: [{x: 1, y: 1}, {x: 9, y: 9}], objects: [{x: 2, y: 2}], "
                           "manager: {twin: ensemble, members: 3, checker: regret}}"});
  const std::vector<std::string_view> words = split(source.text, ' ');
  std::size_t taken = 0;
  const auto number = [&] {
    return std::strtod(std::string(words[taken++ % words.size()]).c_str(), nullptr);
  };
  const auto whole = [&] { return static_cast<Id>(std::fmin(std::fmax(number(), -9e18), 9e18)); };
  const auto point = [&] { return Vec2{number(), number()}; };
  OutsideTwin twin(kScene);
  while (taken < std::min<std::size_t>(words.size(), 300)) {
    const std::bitset<6> has(whole());
    Observation seen{{point(), point()}, {point()}};
    if (has[0]) seen.velocities = {{point()}};
    if (has[1]) seen.pheromones = {{number(), number(), number(), number()}};
    if (has[2]) seen.messages = {{SceneMessage{whole(), whole(), whole(), whole()}}};
    if (has[3])
      seen.actions = {
          {Observation::ActionRow{whole(), whole(), whole()}, {whole(), whole(), whole()}}};
    if (has[4]) seen.object_ids = std::vector{whole()};
    if (has[5])
      seen.sees = {{static_cast<std::uint8_t>(whole()), static_cast<std::uint8_t>(whole())}};
    twin.step();
    try {
      twin.wants_update(seen);
      twin.update(seen);
    } catch (const std::invalid_argument&) {
      // A refusal must leave it fit for the next.
    }
  }
}

const std::map<std::string, void (*)(const Source&)> kReaders{
    {"scene", fuzz_scene},
    {"xml", fuzz_scene},
    {"tracks", fuzz_tracks},
    {"link", fuzz_link},
    {"trace", fuzz_trace},
    {"experiment", fuzz_experiment},
    {"model", fuzz_model},
    {"csv", fuzz_csv},
    {"log", fuzz_log},
    {"runs", fuzz_runs},
    {"rows", fuzz_rows},
    {"observation", fuzz_observation},
    {"lesson",
     [](const Source& source) {
       read_lesson({"lesson", source, {}});
     }},
    {"policy", [](const Source& source) { read_policy(source, 1); }}};

}  // namespace
}  // namespace dronetwin

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const std::string kName = std::getenv("DRONETWIN_READER");
  // A packet is no text, so its bytes are not decoded.
  if (kName == "packet") {
    dronetwin::test::try_packet(std::vector<std::uint8_t>(bytes, bytes + size));
    return 0;
  }
  static const auto kReader = dronetwin::kReaders.at(kName);
  try {
    kReader(dronetwin::decode("input", std::string(bytes, size)));
  } catch (const dronetwin::InputError&) {
    // Refusing is right.
  }
  return 0;
}
